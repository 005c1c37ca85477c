//! What all the macros do with Rust tokens.

use std::fmt::Display;

use copar_syntax::is_name_char;
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// The mistakes found so far, so that one build reports them all.
#[derive(Default)]
pub struct Errors(Vec<syn::Error>);

impl Errors {
    pub fn at(&mut self, span: Span, message: impl Display) {
        self.0.push(syn::Error::new(span, message));
    }

    pub fn push(&mut self, error: syn::Error) {
        self.0.push(error);
    }

    /// The value, or `None` after noting the error.
    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// One `compile_error!` for each mistake, valid as an item, a type or an expression.
    pub fn reports(&self) -> impl Iterator<Item = TokenStream> {
        self.0.iter().flatten().map(syn::Error::into_compile_error)
    }
}

/// Takes the `$crate` that the wrappers in `copar-core` put first, and expands the rest.
pub fn with_root(
    input: TokenStream,
    expand: fn(&TokenStream, &[TokenTree]) -> TokenStream,
) -> TokenStream {
    let input = trees(input);
    let (root, rest) = input.split_at(input.len().min(1));
    expand(&stream(root), rest)
}

/// The tokens, without the invisible group that `macro_rules!` puts around a one-token fragment.
pub fn trees(tokens: TokenStream) -> Vec<TokenTree> {
    let unwrap = |tree: TokenTree| match group(&tree, Delimiter::None).map(trees).as_deref() {
        Some([only]) => only.clone(),
        _ => tree,
    };
    tokens.into_iter().map(unwrap).collect()
}

pub fn stream(trees: &[TokenTree]) -> TokenStream {
    trees.iter().cloned().collect()
}

/// What is inside `tree`, if it is a group with this delimiter.
pub fn group(tree: &TokenTree, delimiter: Delimiter) -> Option<TokenStream> {
    match tree {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group.stream()),
        _ => None,
    }
}

pub fn is_punct(tree: &TokenTree, wanted: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

pub fn is_word(tree: &TokenTree, wanted: &str) -> bool {
    matches!(tree, TokenTree::Ident(ident) if ident == wanted)
}

/// Whether the tokens start with `::`.
pub fn starts_with_colons(trees: &[TokenTree]) -> bool {
    matches!(trees, [TokenTree::Punct(first), second, ..]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && is_punct(second, ':'))
}

/// The places of the tokens that are not inside `<…>`, counting the closing `>` as outside.
pub fn outside_angles(trees: &[TokenTree]) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    (0..trees.len()).filter(move |&at| {
        if is_punct(&trees[at], '<') {
            depth += 1;
        } else if is_punct(&trees[at], '>') && !(at > 0 && is_punct(&trees[at - 1], '-')) {
            depth = depth.saturating_sub(1);
        }
        depth == 0
    })
}

/// The name that a word, a numeral or a string spells.
pub fn name_of(tree: &TokenTree) -> Option<String> {
    match tree {
        TokenTree::Ident(ident) => Some(syn::ext::IdentExt::unraw(ident).to_string()),
        TokenTree::Literal(literal) => string_of(tree)
            .or_else(|| Some(literal.to_string()).filter(|text| text.chars().all(is_name_char))),
        _ => None,
    }
}

/// The value of a string literal.
pub fn string_of(tree: &TokenTree) -> Option<String> {
    let is_literal = matches!(tree, TokenTree::Literal(_));
    let string = is_literal.then(|| syn::parse2::<syn::LitStr>(tree.to_token_stream()))?;
    string.ok().map(|string| string.value())
}

/// A type as a person would write it.
pub fn type_text(ty: &impl ToTokens) -> String {
    let tight = [
        (" <", "<"),
        ("< ", "<"),
        (" >", ">"),
        (" ,", ","),
        (" ;", ";"),
        (" ::", "::"),
        (":: ", "::"),
        ("& ", "&"),
    ];
    tight
        .iter()
        .fold(ty.to_token_stream().to_string(), |text, (wide, tight)| text.replace(wide, tight))
}

/// The tokens with each span changed.
pub fn respan(tokens: TokenStream, change: &impl Fn(Span) -> Span) -> TokenStream {
    let respan_tree = |mut tree: TokenTree| {
        let span = change(tree.span());
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), respan(group.stream(), change)).into();
        }
        tree.set_span(span);
        tree
    };
    tokens.into_iter().map(respan_tree).collect()
}

/// A span for generated code: errors point at the user's token, and lints leave it alone.
pub fn generated_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// A catalogue costs the compiler time that is quadratic in its names, so a longer one is left out.
const LONGEST_CATALOGUE: usize = 256;

/// Lets `coalgebra!` look up the names of a set or a signature. Each comes with its `Lists::Arity`.
pub fn catalogue(
    root: &TokenStream,
    ty: &TokenStream,
    generics: &syn::Generics,
    names: impl ExactSizeIterator<Item = (u128, TokenStream)>,
) -> TokenStream {
    if names.len() > LONGEST_CATALOGUE {
        return TokenStream::new();
    }
    let (parameters, _, bounds) = generics.split_for_impl();
    let entries = names.map(|(key, arity)| {
        quote!(impl #parameters #root::__macros::model::Lists<#key> for #ty #bounds { type Arity = #arity; })
    });
    quote!(impl #parameters #root::__macros::model::Catalogue for #ty #bounds {} #(#entries)*)
}

/// A number that stands for a symbol's name in a type, where text cannot (FNV-1a).
///
/// It only routes a model's labels to their types, and improves messages. Names themselves are
/// compared as text.
pub fn symbol_key(name: &str) -> u128 {
    const START: u128 = 0x6c62_272e_07bb_0142_62b8_2175_6295_c58d;
    const PRIME: u128 = (1 << 88) + 0x13b;
    name.bytes().fold(START, |key, byte| (key ^ u128::from(byte)).wrapping_mul(PRIME))
}
