//! `#[derive(Node)]`.

mod expand;
mod parse;

use proc_macro2::TokenStream;

use crate::tokens::Errors;

pub fn derive(input: TokenStream) -> TokenStream {
    let input = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    // Emitted beside the errors too, so that the uses of the type raise no others.
    let implementation = expand::expand(&parse::parse(&input, &mut errors), errors.is_empty());
    errors.reports().chain([implementation]).collect()
}
