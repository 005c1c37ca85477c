//! The grammar, by recursive descent.
//!
//! ```text
//! sum       = product { "+" product }
//! product   = power { ("×" | "x" | "*") power }
//! power     = applied { "^" finite }
//! applied   = ("P" | "B" | "D" | "Seq") applied | monoid "^" applied | name "(" sum ")" | atom
//! atom      = "X" | "N" | "Z" | "Q" | "R" | "C" | finite | signature | name | "(" sum ")"
//! finite    = numeral | "{" name, … "}" | name
//! signature = "{" name [ "(" sum, … ")" ], … "}"
//! monoid    = N | Z | Q | R | C | "(" (N|Z|Q|R) "," (max|min) ")" | "(Word," (or|and) ")" | name
//! ```

mod cursor;
mod size;

use std::collections::HashSet;

use self::cursor::Cursor;
use self::size::{Size, room_for_part, too_deep};
use crate::error::excerpt;
use crate::token::is_numeral;
use crate::{
    Exponent, Expr, MAX_DEPTH, Monoid, Number, Operator, Symbol, SyntaxError, Token, TokenKind,
};

const FUNCTOR: &str = "a functor, such as `X`, `P(X)`, `2`, `{a, b}` or a name";
const FINITE: &str = "a finite set as the exponent: a numeral, `{a, b}` or a name";

type Parsed<T> = Result<(T, Size), SyntaxError>;

/// Reads an expression from the tokens of either tokenizer.
///
/// # Errors
///
/// The mistakes found, in the order of the source; at least one.
pub fn parse_tokens(tokens: &[Token]) -> Result<Expr, Vec<SyntaxError>> {
    let mut parser = Parser { input: Cursor::new(tokens), nesting: 0 };
    let outcome = parser.whole();
    let mut errors = parser.input.reports;
    match outcome {
        Ok(expr) if errors.is_empty() => return Ok(expr),
        Ok(_) => {}
        Err(error) => errors.push(error),
    }
    Err(errors)
}

/// What a token means outside braces.
enum Role {
    State,
    Number(Number),
    Numeral,
    Operator(Operator),
    Name,
    Other,
}

struct Parser<'a> {
    input: Cursor<'a>,
    /// Open calls of `applied`. Bounded apart from the tree's depth, which parentheses do not raise.
    nesting: usize,
}

impl Parser<'_> {
    fn role(&self, ahead: usize) -> Role {
        let word = match self.input.peek(ahead) {
            TokenKind::Word(word) => word.as_str(),
            TokenKind::Name(_) => return Role::Name,
            _ => return Role::Other,
        };
        // Without an argument, `B` and `D` are free to name labels, as in `A × B × X`.
        let is_applied = self.input.peek(ahead + 1).starts_operand();
        match word {
            "X" => Role::State,
            "x" => Role::Other,
            "P" => Role::Operator(Operator::Powerset),
            "B" if is_applied => Role::Operator(Operator::Bag),
            "D" if is_applied => Role::Operator(Operator::Distribution),
            "Seq" => Role::Operator(Operator::Seq),
            _ if is_numeral(word) => Role::Numeral,
            _ => Number::from_letter(word).map_or(Role::Name, Role::Number),
        }
    }

    fn whole(&mut self) -> Result<Expr, SyntaxError> {
        let (expr, _) = self.sum()?;
        match self.input.peek(0) {
            TokenKind::End => Ok(expr),
            _ => Err(self.input.expected("`×`, `*`, `+`, `^` or the end of the expression")),
        }
    }

    fn sum(&mut self) -> Parsed<Expr> {
        self.joined(|kind| kind.is('+'), Self::product, Expr::Sum)
    }

    fn product(&mut self) -> Parsed<Expr> {
        self.joined(TokenKind::is_times, Self::power, Expr::Product)
    }

    fn joined(
        &mut self,
        is_joint: fn(&TokenKind) -> bool,
        part: fn(&mut Self) -> Parsed<Expr>,
        join: fn(Vec<Expr>) -> Expr,
    ) -> Parsed<Expr> {
        let (first, mut size) = part(self)?;
        if !is_joint(self.input.peek(0)) {
            return Ok((first, size));
        }
        let place = self.input.place();
        let mut parts = vec![first];
        while self.input.eat(is_joint) {
            room_for_part(parts.len(), self.input.place())?;
            let (next, next_size) = part(self)?;
            parts.push(next);
            size = size.max(next_size);
        }
        Ok((join(parts), size.nested(place)?))
    }

    fn power(&mut self) -> Parsed<Expr> {
        let (mut base, mut size) = self.applied()?;
        while self.input.eat(|kind| kind.is('^')) {
            let place = self.input.place();
            let (exponent, keys) = self.exponent()?;
            size = size.raised(keys, place)?;
            base = Expr::Power(Box::new(base), exponent);
        }
        Ok((base, size))
    }

    /// An exponent and the number of its keys, as far as that is known.
    fn exponent(&mut self) -> Result<(Exponent, usize), SyntaxError> {
        let place = self.input.place();
        let mistake = match self.role(0) {
            Role::Numeral => {
                let count = self.input.name(FINITE)?.text.parse().unwrap_or(u32::MAX);
                return Ok((Exponent::Numeral(count), count as usize));
            }
            Role::Name => return Ok((Exponent::Named(self.input.name(FINITE)?), 1)),
            Role::Other if self.input.peek(0).is('{') => match self.braces()?.0 {
                Expr::Finite(keys) => {
                    let count = keys.len();
                    return Ok((Exponent::Finite(keys), count));
                }
                _ => format!("expected {FINITE}, found a signature"),
            },
            Role::State => {
                self.input.advance();
                "`X` cannot be an exponent: expected a finite set, such as `2` or `{a, b}`, or \
                 else a monoid before the `^`, as in `Z^X`"
                    .into()
            }
            _ => return Err(self.input.expected(FINITE)),
        };
        self.input.report(place, mistake);
        Ok((Exponent::Numeral(1), 1))
    }

    fn applied(&mut self) -> Parsed<Expr> {
        let place = self.input.place();
        if self.nesting > MAX_DEPTH {
            return Err(too_deep(place));
        }
        self.nesting += 1;
        let parsed = match self.operator()? {
            Some(operator) => {
                let (argument, size) = self.argument(&operator)?;
                (Expr::Apply(operator, Box::new(argument)), size.nested(place)?)
            }
            None => self.atom()?,
        };
        self.nesting -= 1;
        Ok(parsed)
    }

    /// Parentheses make `M^(F)` a weighted map whatever `F` is, as no exponent has them.
    fn argument(&mut self, operator: &Operator) -> Parsed<Expr> {
        if self.input.peek(0).is('(') && !self.monoid_pair_follows() {
            return self.atom();
        }
        let place = self.input.place();
        let (argument, size) = self.applied()?;
        if matches!(operator, Operator::Weighted(_)) && !argument.mentions_state() {
            self.input.report(place, format!("expected a functor that mentions `X`, or {FINITE}"));
        }
        Ok((argument, size))
    }

    /// Reads what stands before an argument, if anything does.
    fn operator(&mut self) -> Result<Option<Operator>, SyntaxError> {
        let monoid = match self.role(0) {
            Role::Operator(operator) => {
                self.input.advance();
                return Ok(Some(operator));
            }
            Role::Name if self.input.peek(1).is('(') => {
                return Ok(Some(Operator::Named(self.input.name(FUNCTOR)?)));
            }
            Role::Name if self.weighted_map_follows() => Monoid::Named(self.input.name(FUNCTOR)?),
            Role::Number(number) if self.weighted_map_follows() => {
                self.input.advance();
                Monoid::Sum(number)
            }
            _ if self.monoid_pair_follows() => self.monoid_pair()?,
            _ => return Ok(None),
        };
        self.input.expect('^', "`^` after a monoid")?;
        Ok(Some(Operator::Weighted(monoid)))
    }

    /// Tells `N^X` and `N^M^X` from `N^2` and `N^A^2` by the end of the chain.
    fn weighted_map_follows(&self) -> bool {
        let mut ahead = 0;
        while matches!(self.role(ahead), Role::Name | Role::Number(_))
            && self.input.peek(ahead + 1).is('^')
        {
            ahead += 2;
        }
        let has_arguments = || {
            let inside = (ahead + 1..).map(|ahead| self.input.peek(ahead));
            inside.take_while(|kind| !kind.is('}') && **kind != TokenKind::End).any(|k| k.is('('))
        };
        ahead > 0
            && match self.role(ahead) {
                Role::State | Role::Operator(_) => true,
                Role::Name => self.input.peek(ahead + 1).is('('),
                Role::Other if self.input.peek(ahead).is('{') => has_arguments(),
                _ => self.input.peek(ahead).is('('),
            }
    }

    fn monoid_pair_follows(&self) -> bool {
        self.input.peek(0).is('(')
            && matches!(self.role(1), Role::Name | Role::Number(_))
            && self.input.peek(2).is(',')
            && self.input.peek(4).is(')')
            && (self.input.peek(5).is('^') || self.input.peek(3).word().is_some_and(is_operation))
    }

    fn monoid_pair(&mut self) -> Result<Monoid, SyntaxError> {
        self.input.advance();
        let carrier = self.input.name("`N`, `Z`, `Q`, `R` or `Word`")?;
        self.input.advance();
        let (place, operation) = (self.input.place(), self.input.peek(0));
        self.input.advance();
        self.input.advance();
        let ordered = Number::from_letter(&carrier.text).filter(|number| *number != Number::C);
        let known = match (ordered, carrier.text.as_str(), operation.word()) {
            (Some(number), _, Some("max")) => return Ok(Monoid::Max(number)),
            (Some(number), _, Some("min")) => return Ok(Monoid::Min(number)),
            (_, "Word", Some("or")) => return Ok(Monoid::Or),
            (_, "Word", Some("and")) => return Ok(Monoid::And),
            (Some(_), ..) => "`max` or `min`",
            (_, "Word", _) => "`or` or `and`",
            _ => {
                let found = excerpt(&carrier.text);
                let known = "`N`, `Z`, `Q`, `R` or `Word` before a monoid operation";
                self.input.report(carrier.place, format!("expected {known}, found {found}"));
                return Ok(Monoid::Or);
            }
        };
        let (operation, carrier) = (operation.describe(), carrier.text);
        let message = format!("unknown monoid operation {operation} on `{carrier}`");
        self.input.report(place, format!("{message}: expected {known}"));
        Ok(Monoid::Or)
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let leaf = match self.role(0) {
            Role::State => Expr::State,
            Role::Number(number) => Expr::Number(number),
            Role::Numeral => Expr::Numeral(self.numeral()?),
            Role::Name => return Ok((Expr::Named(self.input.name(FUNCTOR)?), Size::LEAF)),
            _ if self.input.peek(0).is('{') => return self.braces(),
            _ => {
                self.input.expect('(', FUNCTOR)?;
                let inner = self.sum()?;
                self.input.expect(')', "`×`, `*`, `+`, `^` or `)`")?;
                return Ok(inner);
            }
        };
        self.input.advance();
        Ok((leaf, Size::LEAF))
    }

    fn numeral(&self) -> Result<u32, SyntaxError> {
        self.input.peek(0).word().and_then(|digits| digits.parse().ok()).ok_or_else(|| {
            let message = format!("the numeral is larger than the limit of {}", u32::MAX);
            SyntaxError::limit(self.input.place(), message)
        })
    }

    /// A finite set or, if any of its names has arguments, a signature.
    fn braces(&mut self) -> Parsed<Expr> {
        let place = self.input.place();
        let mut seen = HashSet::new();
        let (symbols, size) = self.list('}', |parser| {
            let name = parser.input.name("a name")?;
            if !seen.insert(name.text.clone()) {
                let message = format!("the element {} is repeated", excerpt(&name.text));
                parser.input.report(name.place.clone(), message);
            }
            let (arguments, size) = if parser.input.peek(0).is('(') {
                parser.list(')', Self::sum)?
            } else {
                (Vec::new(), Size::LEAF)
            };
            Ok((Symbol { name, arguments }, size))
        })?;
        if symbols.iter().all(|symbol| symbol.arguments.is_empty()) {
            return Ok((Expr::Finite(symbols.into_iter().map(|s| s.name).collect()), size));
        }
        Ok((Expr::Signature(symbols), size.nested(place)?))
    }

    /// One or more items, from the opening bracket to `close`. A trailing comma is allowed.
    fn list<T>(
        &mut self,
        close: char,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        self.input.advance();
        let (mut items, mut size) = (Vec::new(), Size::LEAF);
        loop {
            room_for_part(items.len(), self.input.place())?;
            let (next, next_size) = item(self)?;
            items.push(next);
            size = size.max(next_size);
            let more = self.input.eat(|kind| kind.is(','));
            if self.input.eat(|kind| kind.is(close)) {
                return Ok((items, size));
            } else if !more {
                return Err(self.input.expected(&format!("`,` or `{close}`")));
            }
        }
    }
}

fn is_operation(word: &str) -> bool {
    matches!(word, "max" | "min" | "or" | "and")
}
