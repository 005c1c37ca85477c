//! Turns a model into constant data, and one call for each Rust expression in it.
//!
//! Data costs the compiler far less than code, and no part of it is nested deeper than a value.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::check::{INITIAL_WEIGHTS, Plan, VALUES};
use super::demands::{self, variable};
use super::tree::{Atom, Content, Initial, Model, Notation, StateName, Value};
use crate::tokens::generated_at;

pub fn model(root: &TokenStream, model: &Model, plan: &Plan<'_>) -> TokenStream {
    let mut writer = Writer { plan, offers: Vec::new() };
    let initial = match &model.initial {
        Initial::States(names) => {
            let names = names.iter().map(|name| &name.text);
            quote!(States(&[#(#names),*]))
        }
        Initial::Distribution(_, entries) => {
            let entries = writer.named(INITIAL_WEIGHTS, entries);
            quote!(Distribution(#entries))
        }
    };
    let states = writer.named(VALUES, &model.states);
    let (functor, demands, offers) =
        (&model.functor, demands::of(plan, model.has_prelude), writer.offers);
    let empty = quote_spanned!(generated_at(functor.span())=> __named.model());
    let declaration = demands::declaration(functor, model.has_prelude);
    quote_spanned! {Span::mixed_site()=>
        use #root::__macros::model::{self as __copar, Queried as _};
        use #root::__macros as __messages;
        #declaration
        let __model = #empty;
        #demands
        #(#offers)*
        __model.build({
            use __copar::Spelled::*;
            const SOURCE: __copar::Source =
                __copar::Source { initial: __copar::Initial::#initial, states: #states };
            &SOURCE
        })
    }
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    /// Hand the Rust expressions to their sites, in the order in which they are written.
    offers: Vec<TokenStream>,
}

impl Writer<'_> {
    fn named(&mut self, site: usize, values: &[(StateName, Value)]) -> TokenStream {
        let pairs = values.iter().map(|(StateName { text, .. }, value)| {
            let spelled = self.spelled(site, value);
            quote!((#text, #spelled))
        });
        quote!(&[#(#pairs),*])
    }

    fn spelled(&mut self, site: usize, value: &Value) -> TokenStream {
        match &value.content {
            Content::Invalid => quote!(Parts(&[])),
            Content::Atom(Atom { name, number: None, .. }) => quote!(Name(#name)),
            Content::Atom(Atom { name, number: Some(number), .. }) => {
                let text = &number.text;
                quote!(Number(#name, #text))
            }
            Content::Rust(expression) => {
                let target = self.plan.sites[site].part(&Notation::Expression, 0);
                let (target, id) = (variable(target, value.span), self.offers.len());
                self.offers.push(quote_spanned! {generated_at(value.span)=>
                    #target.offer(#id, (#expression)).accept();
                });
                quote!(Expression(#id))
            }
            Content::Compound(notation, parts) => self.compound(site, notation, parts),
        }
    }

    fn compound(&mut self, site: usize, notation: &Notation, parts: &[Value]) -> TokenStream {
        let site = &self.plan.sites[site];
        let parts =
            parts.iter().enumerate().map(|(at, part)| self.spelled(site.part(notation, at), part));
        match (notation, &parts.collect::<Vec<_>>()[..]) {
            (Notation::Injection(index), [part]) => quote!(Injection(#index, &#part)),
            (Notation::Term(symbol, _), parts) => quote!(Term(#symbol, &[#(#parts),*])),
            (Notation::Entries | Notation::Counts, parts) => quote!(Entries(&[#(#parts),*])),
            (Notation::Shaped, [shape, parts @ ..]) => {
                quote!(Shaped(&#shape, &Entries(&[#(#parts),*])))
            }
            (Notation::ShapedMembers, [shape, parts @ ..]) => {
                quote!(Shaped(&#shape, &Parts(&[#(#parts),*])))
            }
            (_, parts) => quote!(Parts(&[#(#parts),*])),
        }
    }
}
