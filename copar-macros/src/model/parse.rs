//! Reads the input of `coalgebra!`. A mistake spoils only the value that holds it.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::parse::{ParseStream, Parser};

use super::number;
use super::tree::{Atom, Content, Initial, Model, Notation, StateName, Value};
use crate::tokens::{
    Errors, group, is_punct, is_word, name_of, outside_angles, starts_with_colons, stream,
    string_of, trees,
};

/// A level of a functor takes one level of a value, and parentheses may take another.
const MAX_DEPTH: usize = 2 * copar_syntax::MAX_DEPTH;

pub fn model(input: &[TokenTree], errors: &mut Errors) -> Option<Model> {
    let (has_prelude, input) = match input {
        [hash, bang, attribute, rest @ ..]
            if is_punct(hash, '#')
                && is_punct(bang, '!')
                && group(attribute, Delimiter::Bracket)
                    .is_some_and(|inside| inside.to_string() == "no_implicit_prelude") =>
        {
            (false, rest)
        }
        _ => (true, input),
    };
    let end = input.iter().position(|tree| is_punct(tree, ';')).unwrap_or(input.len());
    let functor = stream(&input[..end]);
    if syn::parse2::<syn::Type>(functor.clone()).is_err() {
        let span = input.first().map_or_else(Span::call_site, TokenTree::span);
        errors.at(span, "expected a functor's type and `;` first, as in `Lts<Action>; a: {}`");
        return None;
    }
    let mut reader = Reader { errors, depth: 0 };
    let (initial, rest) = reader.initial(input.get(end + 1..).unwrap_or_default());
    Some(Model { has_prelude, functor, initial, states: reader.states(rest) })
}

struct Reader<'a> {
    errors: &'a mut Errors,
    depth: usize,
}

/// `key: value` or a bare `key`, and the separator before it or else the opening bracket.
struct Entry<'a> {
    key: &'a [TokenTree],
    value: Option<&'a [TokenTree]>,
    near: Span,
}

impl Reader<'_> {
    fn initial<'t>(&mut self, input: &'t [TokenTree]) -> (Initial, &'t [TokenTree]) {
        let mut initial = Initial::States(Vec::new());
        let [at, rest @ ..] = input else { return (initial, input) };
        if !is_punct(at, '@') {
            return (initial, input);
        }
        let first_state = colons(rest).next().map_or(rest.len(), |colon| colon.saturating_sub(1));
        let (line, states) = rest.split_at(first_state);
        match without_separator(line) {
            [word, list @ ..] if is_word(word, "initial") => match list {
                [] => self.errors.at(word.span(), "expected the initial states after this"),
                [only] if let Some(inside) = group(only, Delimiter::Brace) => {
                    initial = Initial::Distribution(only.span(), self.weights(inside, only.span()));
                }
                _ => {
                    let names = pieces(list, word.span());
                    let names = names.iter().filter_map(|&(name, near)| self.name(name, near));
                    initial = Initial::States(names.collect());
                }
            },
            _ => self.errors.at(at.span(), "expected `@initial`"),
        }
        (initial, states)
    }

    fn weights(&mut self, inside: TokenStream, span: Span) -> Vec<(StateName, Value)> {
        let weighted = |Entry { key, value, near }| {
            let name = self.name(key, near)?;
            let weight = match value {
                Some(weight) => self.value(weight, name.span),
                None => self.invalid(name.span, "expected `:` and a probability after this state"),
            };
            Some((name, weight))
        };
        entries(&trees(inside), span).into_iter().filter_map(weighted).collect()
    }

    /// Each `name:` starts a state, so a missing comma does no harm.
    fn states(&mut self, input: &[TokenTree]) -> Vec<(StateName, Value)> {
        let mut starts: Vec<_> = colons(input).filter_map(|colon| colon.checked_sub(1)).collect();
        starts.dedup_by(|next, start| *next < *start + 2);
        if let Some(stray) = input.first().filter(|_| starts.first() != Some(&0)) {
            self.errors.at(stray.span(), "expected a state, as in `name: value`");
        }
        starts.push(input.len());
        let state = |range: &[usize]| {
            let (head, rest) = input[range[0]..range[1]].split_at(2);
            let end = outside_angles(rest).find(|&at| is_separator(&rest[at]));
            let (value, after) = rest.split_at(end.unwrap_or(rest.len()));
            match after.get(1) {
                Some(stray) if is_punct(stray, '@') => {
                    self.errors.at(stray.span(), "expected `@initial` once, before the states");
                }
                Some(stray) => {
                    self.errors.at(stray.span(), "expected a state, as in `name: value`")
                }
                None => {}
            }
            Some((self.name(&head[..1], head[1].span())?, self.value(value, head[1].span())))
        };
        starts.windows(2).filter_map(state).collect()
    }

    fn name(&mut self, input: &[TokenTree], near: Span) -> Option<StateName> {
        let span = input.first().map_or(near, TokenTree::span);
        if let [only] = input
            && let Some(text) = name_of(only)
        {
            return Some(StateName { text, span });
        }
        self.errors.at(span, "expected the name of a state: a word, a numeral or a string");
        None
    }

    fn invalid(&mut self, span: Span, message: &str) -> Value {
        self.errors.at(span, message);
        Value { span, content: Content::Invalid, is_implied: false }
    }

    fn value(&mut self, input: &[TokenTree], near: Span) -> Value {
        let Some(span) = input.first().map(TokenTree::span) else {
            return self.invalid(near, "expected a value after this");
        };
        if self.depth == MAX_DEPTH {
            return self.invalid(span, "this value is nested deeper than any functor");
        }
        self.depth += 1;
        let content = self.content(input);
        self.depth -= 1;
        Value {
            span,
            content: self.errors.keep(content).unwrap_or(Content::Invalid),
            is_implied: false,
        }
    }

    fn content(&mut self, input: &[TokenTree]) -> syn::Result<Content> {
        Ok(match input {
            [hash, TokenTree::Group(group)]
                if is_punct(hash, '#') && group.delimiter() == Delimiter::Parenthesis =>
            {
                if group.stream().is_empty() {
                    return Err(syn::Error::new(group.span(), "expected a Rust expression"));
                }
                Content::Rust(group.stream())
            }
            [word, index @ TokenTree::Literal(_), rest @ ..] if is_word(word, "inj") => {
                let position = syn::parse2::<syn::LitInt>(index.clone().into())?.base10_parse()?;
                Content::Compound(
                    Notation::Injection(position),
                    vec![self.value(rest, index.span())],
                )
            }
            [TokenTree::Group(group)] => self.bracketed(group),
            [shape @ .., last] if let Some(inside) = group(last, Delimiter::Brace) => {
                let mut parts = vec![self.value(shape, last.span())];
                let (notation, entries) = self.braces(inside, last.span());
                parts.extend(entries);
                match notation {
                    Notation::Members => Content::Compound(Notation::ShapedMembers, parts),
                    Notation::Counts => return Err(syn::Error::new(last.span(), LABEL_EVERY_EDGE)),
                    _ => Content::Compound(Notation::Shaped, parts),
                }
            }
            [head, last]
                if let (Some(symbol), Some(inside)) =
                    (name_of(head), group(last, Delimiter::Parenthesis)) =>
            {
                match self.list(inside, last.span()) {
                    none if none.is_empty() => atom(Notation::Word, symbol),
                    arguments => {
                        Content::Compound(Notation::Term(symbol, arguments.len()), arguments)
                    }
                }
            }
            _ => scalar(input)?,
        })
    }

    fn bracketed(&mut self, group: &Group) -> Content {
        let (inside, span) = (group.stream(), group.span());
        match group.delimiter() {
            Delimiter::Bracket => Content::Compound(Notation::List, self.list(inside, span)),
            Delimiter::Brace => {
                let (notation, parts) = self.braces(inside, span);
                Content::Compound(notation, parts)
            }
            Delimiter::Parenthesis => match self.list(inside, span) {
                none if none.is_empty() => Content::Rust(quote!(#group)),
                mut one if one.len() == 1 => one.remove(0).content,
                parts => Content::Compound(Notation::Tuple(parts.len()), parts),
            },
            // A fragment of the user's own macro.
            Delimiter::None => number::parse(&trees(inside))
                .ok()
                .flatten()
                .unwrap_or(Content::Rust(quote!(#group))),
        }
    }

    fn list(&mut self, inside: TokenStream, span: Span) -> Vec<Value> {
        pieces(&trees(inside), span).iter().map(|&(piece, near)| self.value(piece, near)).collect()
    }

    fn braces(&mut self, inside: TokenStream, span: Span) -> (Notation, Vec<Value>) {
        let inside = trees(inside);
        let entries = entries(&inside, span);
        let notation = match entries.iter().filter(|entry| entry.value.is_some()).count() {
            _ if entries.is_empty() => Notation::Empty,
            0 => Notation::Members,
            count if count == entries.len() => Notation::Entries,
            _ => Notation::Counts,
        };
        let mut parts = Vec::new();
        for Entry { key, value, near } in entries {
            let key = self.value(key, near);
            let (span, one) = (key.span, trees(quote_spanned!(key.span=> 1)));
            parts.push(key);
            if notation != Notation::Members {
                let written = self.value(value.unwrap_or(&one), span);
                parts.push(Value { is_implied: value.is_none(), ..written });
            }
        }
        (notation, parts)
    }
}

const LABEL_EVERY_EDGE: &str = "expected a label on every edge, as in `shape {label: v}`";

/// A value without brackets.
fn scalar(input: &[TokenTree]) -> syn::Result<Content> {
    if let Some(number) = number::parse(input)? {
        return Ok(number);
    }
    match input {
        [only] if is_word(only, "true") || is_word(only, "false") => {}
        [only] if let Some(text) = string_of(only) => return Ok(atom(Notation::Text, text)),
        [only] if number::has_type_suffix(only) => {}
        [only] if is_word(only, "_") => return Ok(atom(Notation::Blank, only.to_string())),
        [only] if let Some(word) = name_of(only) => return Ok(atom(Notation::Word, word)),
        [TokenTree::Literal(_)] => {}
        [minus, literal] if is_punct(minus, '-') && number::has_type_suffix(literal) => {}
        _ if path_with_arguments.parse2(stream(input)).is_ok() => {}
        _ => {
            let message = "expected one value; is a `,` missing? A Rust expression other than a \
                           literal or a path with `::` is written `#(expression)`";
            return Err(syn::Error::new_spanned(stream(input), message));
        }
    }
    Ok(Content::Rust(stream(input)))
}

/// `Action::Stop` or `Action::Send(3)`.
fn path_with_arguments(input: ParseStream<'_>) -> syn::Result<()> {
    input.parse::<syn::ExprPath>()?;
    if input.peek(syn::token::Paren) {
        input.parse::<Group>()?;
    }
    Ok(())
}

fn atom(notation: Notation, name: String) -> Content {
    Content::Atom(Atom { notation, name, number: None })
}

fn is_separator(tree: &TokenTree) -> bool {
    is_punct(tree, ',') || is_punct(tree, ';')
}

fn without_separator(input: &[TokenTree]) -> &[TokenTree] {
    match input {
        [rest @ .., last] if is_separator(last) => rest,
        _ => input,
    }
}

/// The places of each `:` that is not half of a `::`.
fn colons(input: &[TokenTree]) -> impl Iterator<Item = usize> {
    let is_doubled = |at: usize| {
        starts_with_colons(&input[at..]) || at > 0 && starts_with_colons(&input[at - 1..])
    };
    (0..input.len()).filter(move |&at| is_punct(&input[at], ':') && !is_doubled(at))
}

/// The pieces between commas, each with the span of the comma before it, or else `start`.
fn pieces(input: &[TokenTree], start: Span) -> Vec<(&[TokenTree], Span)> {
    let (mut pieces, mut from, mut near) = (Vec::new(), 0, start);
    for comma in outside_angles(input).filter(|&at| is_punct(&input[at], ',')) {
        pieces.push((&input[from..comma], near));
        (from, near) = (comma + 1, input[comma].span());
    }
    pieces.extend((from < input.len()).then(|| (&input[from..], near)));
    pieces
}

fn entries(input: &[TokenTree], start: Span) -> Vec<Entry<'_>> {
    let pieces = pieces(input, start).into_iter();
    pieces
        .map(|(piece, near)| match colons(piece).next() {
            Some(colon) => Entry { key: &piece[..colon], value: Some(&piece[colon + 1..]), near },
            None => Entry { key: piece, value: None, near },
        })
        .collect()
}
