//! The text of an expression, a string or Rust tokens: its tokens, and the way back to its spans.

use std::ops::Range;

use copar_syntax::{MAX_DEPTH, Name, Token, TokenKind};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;

use crate::tokens::{
    group, is_punct, name_of, outside_angles, respan, starts_with_colons, stream, string_of, trees,
};

/// The most characters that a message shows on each side of its caret.
const CONTEXT: usize = 40;

pub struct Source {
    pub tokens: Vec<Token>,
    origin: Origin,
}

enum Origin {
    /// Places are bytes of the string.
    String(String, Span),
    /// Places are indices of this list.
    Tokens(Vec<Written>),
}

struct Written {
    span: Span,
    /// The user's tokens, unless they are a string or punctuation.
    rust: Option<TokenStream>,
}

impl Source {
    /// `fallback` is where errors point if there is no token at all.
    pub fn new(input: &[TokenTree], fallback: Span, generics: &syn::Generics) -> Self {
        let mut source = if let [only] = input
            && let Some(text) = string_of(only)
        {
            Self {
                tokens: copar_syntax::tokenize(&text),
                origin: Origin::String(text, only.span()),
            }
        } else {
            let mut tokenizer = Tokenizer::default();
            tokenizer.read(input, 0);
            let end = tokenizer.written.last().map_or(fallback, |last| last.span);
            tokenizer.push(TokenKind::End, end, None);
            Self { tokens: tokenizer.tokens, origin: Origin::Tokens(tokenizer.written) }
        };
        source.prefer_parameters(generics);
        source
    }

    /// A generic parameter called `N` or `P` hides the built-in, except that `P(…)` stays a set.
    fn prefer_parameters(&mut self, generics: &syn::Generics) {
        let parameters = parameter_names(generics);
        for at in 1..self.tokens.len() {
            let is_applied = self.tokens[at].kind == TokenKind::Punct('(');
            let kind = &mut self.tokens[at - 1].kind;
            if let TokenKind::Word(word) = kind
                && parameters.contains(word)
                && !is_applied
            {
                *kind = TokenKind::Name(std::mem::take(word));
            }
        }
    }

    /// The places of the opening braces, from left to right.
    pub fn braces(&self) -> impl Iterator<Item = &Range<usize>> {
        let braces = self.tokens.iter().filter(|token| token.kind == TokenKind::Punct('{'));
        braces.map(|token| &token.place)
    }

    pub fn span(&self, place: &Range<usize>) -> Span {
        match &self.origin {
            Origin::String(_, span) => *span,
            Origin::Tokens(written) => written[place.start].span,
        }
    }

    /// A span cannot point into a string, so there the message draws a caret.
    pub fn error(&self, place: &Range<usize>, message: &str) -> syn::Error {
        match &self.origin {
            Origin::String(text, span) => {
                syn::Error::new(*span, format!("{message}\n{}", underlined(text, place)))
            }
            Origin::Tokens(_) => syn::Error::new(self.span(place), message),
        }
    }

    /// The Rust type that a name stands for.
    pub fn rust_type(&self, name: &Name) -> syn::Result<TokenStream> {
        let written = match &self.origin {
            Origin::Tokens(written) => written[name.place.start].rust.clone(),
            Origin::String(..) => None,
        };
        let span = self.span(&name.place);
        let tokens = written.or_else(|| Some(respan(name.text.parse().ok()?, &|_| span)));
        tokens.filter(|tokens| syn::parse2::<syn::Type>(tokens.clone()).is_ok()).ok_or_else(|| {
            self.error(&name.place, &format!("expected a Rust type, found `{}`", name.text))
        })
    }
}

/// The names of the type and const parameters.
fn parameter_names(generics: &syn::Generics) -> Vec<String> {
    let types = generics.type_params().map(|parameter| &parameter.ident);
    let consts = generics.const_params().map(|parameter| &parameter.ident);
    types.chain(consts).map(|name| name.unraw().to_string()).collect()
}

/// The line of `text` that holds `place`, above carets.
fn underlined(text: &str, place: &Range<usize>) -> String {
    let (before, after) = text.split_at(place.start);
    let before = before.rsplit('\n').next().unwrap_or(before).trim_start();
    let after = after.lines().next().unwrap_or(after);
    let hidden = before.chars().count().saturating_sub(CONTEXT);
    let mut line = String::from(if hidden > 0 { "…" } else { "" });
    line.extend(before.chars().skip(hidden));
    let indent = line.chars().count();
    line.extend(after.chars().take(CONTEXT));
    line.extend(after.chars().nth(CONTEXT).map(|_| '…'));
    let marked = after.char_indices().take(CONTEXT).take_while(|(at, _)| *at < place.len());
    let carets = "^".repeat(marked.count().max(1));
    format!("{}\n{:indent$}{carets}", line.replace(char::is_control, " "), "")
}

#[derive(Default)]
struct Tokenizer {
    tokens: Vec<Token>,
    written: Vec<Written>,
}

impl Tokenizer {
    fn push(&mut self, kind: TokenKind, span: Span, rust: Option<TokenStream>) {
        let at = self.tokens.len();
        self.tokens.push(Token { kind, place: at..at + 1 });
        self.written.push(Written { span, rust });
    }

    fn read(&mut self, mut input: &[TokenTree], depth: usize) {
        while let [first, ..] = input {
            let length = type_length(input);
            if length == 0 {
                self.tree(first, depth);
            } else {
                let rust = stream(&input[..length]);
                self.push(TokenKind::Name(rust.to_string()), first.span(), Some(rust));
            }
            input = &input[length.max(1)..];
        }
    }

    fn tree(&mut self, tree: &TokenTree, depth: usize) {
        let span = tree.span();
        match tree {
            TokenTree::Group(group) => {
                let is_brace = group.delimiter() == Delimiter::Brace;
                let [open, close] = if is_brace { ['{', '}'] } else { ['(', ')'] };
                self.push(TokenKind::Punct(open), span, None);
                // The parser gives up before it is this deep: a level has two brackets at most.
                if depth <= 2 * MAX_DEPTH + 2 {
                    self.read(&trees(group.stream()), depth + 1);
                }
                self.push(TokenKind::Punct(close), group.span_close(), None);
            }
            TokenTree::Punct(punct) => self.push(TokenKind::Punct(punct.as_char()), span, None),
            _ if let Some(text) = string_of(tree) => self.push(TokenKind::Name(text), span, None),
            _ => {
                let word = name_of(tree).unwrap_or_else(|| tree.to_string());
                self.push(TokenKind::Word(word), span, Some(tree.clone().into()));
            }
        }
    }
}

/// How many tokens make up the Rust type at the start of `input`; 0 for a single word or no type.
fn type_length(input: &[TokenTree]) -> usize {
    let is_whole =
        |tree| group(tree, Delimiter::Bracket).or(group(tree, Delimiter::None)).is_some();
    let mut length = match input {
        [first, ..] if is_whole(first) => return 1,
        [and, tick, _, _, ..] if is_punct(and, '&') && is_punct(tick, '\'') => {
            return 3 + type_length(&input[3..]).max(1);
        }
        [TokenTree::Ident(_), ..] => 1,
        _ if starts_with_colons(input) => 0,
        _ => return 0,
    };
    loop {
        let rest = &input[length..];
        length += match rest {
            [_, _, TokenTree::Ident(_), ..] if starts_with_colons(rest) => 3,
            _ if starts_with_colons(rest) => 2,
            [open, ..] if is_punct(open, '<') => {
                outside_angles(rest).next().map_or(rest.len(), |close| close + 1)
            }
            _ => return if length == 1 { 0 } else { length },
        };
    }
}
