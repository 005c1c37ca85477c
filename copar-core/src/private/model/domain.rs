//! Checks names and numbers against the set that a functor lists, while the model is compiled.

use super::message::Message;

/// Stands for a `Domain`. No label type is a part of it, so generic code can evaluate it too.
pub trait Listing {
    const DOMAIN: Domain;
}

#[derive(Clone, Copy)]
pub enum Domain {
    Anything,
    /// The numbers below this one.
    Numerals(usize),
    Elements(&'static [&'static str]),
    /// Names and arities.
    Symbols(&'static [&'static str], &'static [usize]),
}

impl Domain {
    /// Refuses a name with this many arguments, unless it is listed.
    #[track_caller]
    pub const fn name(self, name: &str, arguments: usize) {
        let (unknown, names) = match self {
            Self::Anything => return,
            Self::Numerals(_) => return self.number(name, name),
            Self::Elements(names) => ("unknown key or element ", names),
            Self::Symbols(names, _) => ("unknown symbol ", names),
        };
        let Some(position) = self.position(name) else {
            Message::new(unknown).name(name).text(": expected ").alternatives(names).raise()
        };
        if let Self::Symbols(_, arities) = self
            && arities[position] != arguments
        {
            let expected = Message::new("wrong arity: ").name(name).text(" takes ");
            let noun = if arities[position] == 1 { " argument" } else { " arguments" };
            let expected = expected.number(arities[position] as u128).text(noun);
            expected.text(", found ").number(arguments as u128).raise()
        }
    }

    /// Refuses a number, given as it was written and in base ten, unless it is listed.
    #[track_caller]
    pub const fn number(self, written: &str, value: &str) {
        match self {
            Self::Anything => {}
            Self::Elements(_) | Self::Symbols(..) => self.name(written, 0),
            Self::Numerals(count) if self.position(value).is_none() => {
                let start = Message::new("").name(written).text(" is out of range: ");
                start.text("expected a numeral below ").number(count as u128).raise()
            }
            Self::Numerals(_) => {}
        }
    }

    /// Refuses a map with too few keys. A key that is an expression may be called anything.
    #[track_caller]
    pub const fn keys(self, keys: &[&str]) {
        let count = match self {
            Self::Numerals(count) => count,
            Self::Elements(names) => names.len(),
            _ => return,
        };
        if keys.len() >= count {
            return;
        }
        let missing = Message::new("missing key");
        let missing = match (self.first_missing(keys), self) {
            (None, _) => missing,
            (Some(position), Self::Elements(names)) => missing.text(" ").name(names[position]),
            (Some(position), _) => missing.text(" `").number(position as u128).text("`"),
        };
        let missing = missing.text(": expected ").number(count as u128);
        missing.text(" in all, found ").number(keys.len() as u128).raise()
    }

    /// The first position that none of the keys has, if all of them are listed.
    const fn first_missing(self, keys: &[&str]) -> Option<usize> {
        let (mut candidate, mut at) = (0, 0);
        while at < keys.len() {
            match self.position(keys[at]) {
                None => return None,
                Some(position) if position == candidate => (candidate, at) = (candidate + 1, 0),
                Some(_) => at += 1,
            }
        }
        Some(candidate)
    }

    pub(super) const fn position(self, name: &str) -> Option<usize> {
        match self {
            Self::Anything => None,
            Self::Numerals(count) => match usize::from_str_radix(name, 10) {
                Ok(number) if number < count => Some(number),
                _ => None,
            },
            Self::Elements(names) | Self::Symbols(names, _) => {
                let mut at = 0;
                while at < names.len() && !is_same(names[at].as_bytes(), name.as_bytes()) {
                    at += 1;
                }
                if at < names.len() { Some(at) } else { None }
            }
        }
    }
}

const fn is_same(mut left: &[u8], mut right: &[u8]) -> bool {
    while let ([ours, our_rest @ ..], [theirs, their_rest @ ..]) = (left, right)
        && *ours == *theirs
    {
        (left, right) = (our_rest, their_rest);
    }
    left.is_empty() && right.is_empty()
}
