//! `coalgebra!`: from a written model to typed calls that build it.

mod check;
mod demands;
mod expand;
mod number;
mod parse;
mod probability;
mod rule;
mod tree;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use crate::tokens::Errors;

pub fn expand(root: &TokenStream, input: &[TokenTree]) -> TokenStream {
    let mut errors = Errors::default();
    let Some(model) = parse::model(input, &mut errors) else {
        let errors = errors.reports();
        return quote!({ #(#errors)* });
    };
    let plan = check::model(&model, &mut errors);
    let body = expand::model(root, &model, &plan);
    // In items of their own, errors do not keep the compiler from checking the rest.
    let errors = errors.reports();
    quote!({
        #(const _: () = #errors;)*
        #body
    })
}
