//! Reads the items of `functor!`, each up to its expression.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Generics, Path, Token, Visibility};

use crate::tokens::{Errors, group, is_punct, is_word, outside_angles, stream};

/// `#[attribute] pub Name<A> = expression`.
pub struct Item<'a> {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub generics: Generics,
    pub expression: &'a [TokenTree],
    /// A mistake between the name and the expression.
    pub mistake: Option<syn::Error>,
}

impl Item<'_> {
    /// Its `cfg` attributes, which hold for all that is generated for it.
    pub fn conditions(&self) -> TokenStream {
        let conditions = self.attributes.iter().filter(|each| each.path().is_ident("cfg"));
        quote!(#(#conditions)*)
    }

    /// What its `derive` attributes ask of the generated enums.
    pub fn derives(&self) -> impl Iterator<Item = Path> {
        let derives = self.attributes.iter().filter(|each| each.path().is_ident("derive"));
        let list = Punctuated::<Path, Token![,]>::parse_terminated;
        derives.flat_map(move |derive| derive.parse_args_with(list)).flatten()
    }
}

/// Whether the input declares items, rather than being one expression.
pub fn has_items(input: &[TokenTree]) -> bool {
    input.first().is_some_and(|first| is_punct(first, '#') || is_word(first, "pub"))
        || input.iter().any(|tree| is_punct(tree, ';'))
        || equals_signs(input).next().is_some()
}

pub fn items<'a>(input: &'a [TokenTree], errors: &mut Errors) -> Vec<Item<'a>> {
    let mut items = Vec::new();
    for mut rest in input.split(|tree| is_punct(tree, ';')) {
        while !rest.is_empty() {
            let (own, next) = rest.split_at(item_length(rest));
            if let (Some(last), [_, ..]) = (own.last(), next) {
                errors.at(last.span(), "expected `;` after this functor");
            }
            items.extend(errors.keep(item(own)));
            rest = next;
        }
    }
    items
}

fn equals_signs(trees: &[TokenTree]) -> impl Iterator<Item = usize> {
    outside_angles(trees).filter(|&at| is_punct(&trees[at], '='))
}

/// All the tokens, unless a second `=` shows that a `;` is missing before another item.
fn item_length(trees: &[TokenTree]) -> usize {
    let signs: Vec<_> = equals_signs(trees).take(2).collect();
    let [first, second] = signs[..] else { return trees.len() };
    let starts_head = |&at: &usize| {
        let is_invisible = group(&trees[at], Delimiter::None).is_some();
        !is_invisible && item(&trees[at..=second]).is_ok_and(|item| item.mistake.is_none())
    };
    (first + 2..second).find(starts_head).unwrap_or(trees.len())
}

fn item(trees: &[TokenTree]) -> syn::Result<Item<'_>> {
    let head_length = equals_signs(trees).next().map_or(trees.len(), |at| at + 1);
    let (head, expression) = trees.split_at(head_length);
    let parse = |input: ParseStream<'_>| {
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility = input.parse()?;
        input.parse::<Option<Token![type]>>()?;
        let form = "expected the name of a functor, as in `pub Lts<A> = P(A * X);`";
        let name: Ident = input.parse().map_err(|error| syn::Error::new(error.span(), form))?;
        let mut generics = Generics::default();
        let mut after_name = || {
            generics = input.parse()?;
            if input.is_empty() {
                return Err(syn::Error::new(name.span(), "expected `=` and a functor after this"));
            }
            input.parse::<Token![=]>()
        };
        let mistake = after_name().err();
        input.parse::<TokenStream>()?;
        Ok(Item { attributes, visibility, name, generics, expression, mistake })
    };
    parse.parse2(stream(head))
}
