//! `functor!`: from expressions to type aliases, and the enums that their braces need.

mod check;
mod enums;
mod expand;
mod hint;
mod names;
mod parse;
mod source;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use self::source::Source;
use crate::tokens::Errors;

pub fn expand(root: &TokenStream, input: &[TokenTree]) -> TokenStream {
    let mut errors = Errors::default();
    if !parse::has_items(input) {
        let source = Source::new(input, proc_macro2::Span::call_site(), &syn::Generics::default());
        return match check::expression(&source, false, &mut errors) {
            Some(expr) => expand::in_place(root, &source, &expr),
            None => expand::broken_type(root, &[], &errors),
        };
    }
    let items = parse::items(input, &mut errors);
    let items = items.iter().map(|item| {
        let mut errors = Errors::default();
        let source = Source::new(item.expression, item.name.span(), &item.generics);
        match check::item(item, &source, &mut errors) {
            Some(expr) => expand::item(root, item, &source, &expr),
            None => expand::broken_item(root, item, &source, &errors),
        }
    });
    let errors = errors.reports();
    quote!(#(#errors)* #(#items)*)
}
