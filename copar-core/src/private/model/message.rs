//! Text that is put together while a constant is evaluated, where there is no `format!`.

const CAPACITY: usize = 512;

/// A list of names is cut short after this many.
const LISTED: usize = 8;

pub(super) struct Message {
    bytes: [u8; CAPACITY],
    length: usize,
}

impl Message {
    pub const fn new(text: &str) -> Self {
        Self { bytes: [0; CAPACITY], length: 0 }.text(text)
    }

    /// A text that does not fit is left out.
    pub const fn text(mut self, text: &str) -> Self {
        let free = self.bytes.split_at_mut(self.length).1;
        if let Some((room, _)) = free.split_at_mut_checked(text.len()) {
            room.copy_from_slice(text.as_bytes());
            self.length += text.len();
        }
        self
    }

    pub const fn name(self, name: &str) -> Self {
        self.text("`").text(name).text("`")
    }

    pub const fn number(self, number: u128) -> Self {
        const DIGITS: [&str; 10] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];
        let start = if number < 10 { self } else { self.number(number / 10) };
        start.text(DIGITS[(number % 10) as usize])
    }

    /// `` `a`, `b` or `c` ``.
    pub const fn alternatives(mut self, names: &[&str]) -> Self {
        let mut at = 0;
        while at < names.len() && at < LISTED {
            let joint = match at {
                0 => "",
                _ if at + 1 == names.len() => " or ",
                _ => ", ",
            };
            self = self.text(joint).name(names[at]);
            at += 1;
        }
        self.text(if at < names.len() { ", …" } else { "" })
    }

    /// Makes the message a compile error at the caller.
    #[track_caller]
    pub const fn raise(&self) -> ! {
        match str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(message) => panic!("{}", message),
            Err(_) => unreachable!(),
        }
    }
}
