//! Turns a model into constant data, and one call for each Rust expression in it.
//!
//! Data costs the compiler far less than code, and no part of it is nested deeper than a value.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::check::{INITIAL_WEIGHTS, Plan, VALUES};
use super::demands::{self, variable};
use super::tree::{Atom, Form, Initial, Kind, Model, StateName, Value};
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
    let empty = quote_spanned!(generated_at(functor.span())=> __copar::of::<#functor>().model());
    quote_spanned! {Span::mixed_site()=>
        use #root::__private::model::{self as __copar, Place as _};
        let __model = #empty;
        #demands
        #(#offers)*
        __model.build({
            use __copar::Node::*;
            const SOURCE: __copar::Source =
                __copar::Source { initial: __copar::Initial::#initial, states: #states };
            &SOURCE
        })
    }
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    /// Hand the Rust expressions to their places, in the order in which they are written.
    offers: Vec<TokenStream>,
}

impl Writer<'_> {
    fn named(&mut self, place: usize, values: &[(StateName, Value)]) -> TokenStream {
        let pairs = values.iter().map(|(StateName { text, .. }, value)| {
            let node = self.node(place, value);
            quote!((#text, #node))
        });
        quote!(&[#(#pairs),*])
    }

    fn node(&mut self, place: usize, value: &Value) -> TokenStream {
        match &value.kind {
            Kind::Invalid => quote!(Parts(&[])),
            Kind::Atom(Atom { name, number: None, .. }) => quote!(Name(#name)),
            Kind::Atom(Atom { name, number: Some(number), .. }) => {
                let text = &number.text;
                quote!(Number(#name, #text))
            }
            Kind::Rust(expression) => {
                let target = self.plan.places[place].part(&Form::Expression, 0);
                let (target, id) = (variable(target, value.span), self.offers.len());
                self.offers.push(quote_spanned! {generated_at(value.span)=>
                    #target.offer(#id, (#expression)).accept();
                });
                quote!(Expression(#id))
            }
            Kind::Compound(form, parts) => self.compound(place, form, parts),
        }
    }

    fn compound(&mut self, place: usize, form: &Form, parts: &[Value]) -> TokenStream {
        let place = &self.plan.places[place];
        let parts =
            parts.iter().enumerate().map(|(at, part)| self.node(place.part(form, at), part));
        match (form, &parts.collect::<Vec<_>>()[..]) {
            (Form::Injection(index), [part]) => quote!(Injection(#index, &#part)),
            (Form::Term(symbol, _), parts) => quote!(Term(#symbol, &[#(#parts),*])),
            (Form::Entries | Form::Counts, parts) => quote!(Entries(&[#(#parts),*])),
            (Form::Shaped, [shape, parts @ ..]) => {
                quote!(Shaped(&#shape, &Entries(&[#(#parts),*])))
            }
            (Form::ShapedMembers, [shape, parts @ ..]) => {
                quote!(Shaped(&#shape, &Parts(&[#(#parts),*])))
            }
            (_, parts) => quote!(Parts(&[#(#parts),*])),
        }
    }
}
