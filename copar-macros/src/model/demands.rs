//! Statements that compile only if what is written at each place suits the functor.
//!
//! A mistake whose message is known here is raised by a trait of its own. One whose message needs
//! the elements of a finite set is raised by a constant. That constant is used as a pattern, which
//! `cargo check` evaluates and which, unlike an item, can see the enclosing function's types.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::check::{Fault, INITIAL_WEIGHTS, Lookup, Place, Plan, VALUES};
use super::tree::{Atom, Form};
use crate::tokens::{generated_at, respan, symbol_key};

/// A constant stops at its first mistake, so the lookups of a place are spread over this many.
const CONSTANTS_PER_PLACE: usize = 16;

/// The variable that refers to the library's store for a place.
pub fn variable(place: usize, span: Span) -> Ident {
    Ident::new(&format!("__place{place}"), generated_at(span))
}

pub fn of(plan: &Plan<'_>, has_prelude: bool) -> TokenStream {
    let [values, weights] = [VALUES, INITIAL_WEIGHTS].map(|at| variable(at, Span::call_site()));
    let places =
        plan.places.iter().enumerate().map(|(number, each)| place(number, each, has_prelude));
    quote_spanned! {Span::mixed_site()=>
        let #values = __model.values().open();
        let #weights = __model.initial_weights();
        #(#places)*
    }
}

fn place(number: usize, place: &Place<'_>, has_prelude: bool) -> TokenStream {
    let this = variable(number, Span::call_site());
    let mut statements = TokenStream::new();
    for spelling in &place.spellings {
        let form = marker(spelling.form);
        for &span in &spelling.spans {
            statements.extend(located(quote!(#this.admit(#form);), span));
        }
        for (slot, &part) in spelling.parts.iter().enumerate() {
            let part = variable(part, Span::call_site());
            let step = quote!(__copar::Part<#form, #slot>);
            statements.extend(quote!(let #part = #this.ask::<#step>().part().open();));
        }
    }
    statements.extend(place.faults.iter().map(|each| fault(&this, each, has_prelude)));
    let size = place.lookups.len().div_ceil(CONSTANTS_PER_PLACE).max(1);
    statements.extend(place.lookups.chunks(size).map(|chunk| lookups(&this, chunk)));
    statements
}

fn located(tokens: TokenStream, span: Span) -> TokenStream {
    respan(tokens, &|_| generated_at(span))
}

fn marker(form: &Form) -> TokenStream {
    let name = match form {
        Form::Word => quote!(Word),
        Form::Text => quote!(Text),
        Form::Number => quote!(Number),
        Form::Blank => quote!(Blank),
        Form::Expression => quote!(Expression),
        Form::Tuple(count) => quote!(Tuple::<#count>),
        Form::Injection(index) => quote!(Injection::<#index>),
        Form::Term(symbol, arity) => {
            let key = symbol_key(symbol);
            quote!(Term::<#key, #arity>)
        }
        Form::List => quote!(List),
        Form::Empty => quote!(Empty),
        Form::Members => quote!(Members),
        Form::Entries => quote!(Entries),
        Form::Counts => quote!(Counts),
        Form::Shaped => quote!(Shaped),
        Form::ShapedMembers => quote!(ShapedMembers),
    };
    quote!(__copar::form::#name)
}

fn fault(place: &Ident, Fault { rule, span, message }: &Fault, has_prelude: bool) -> TokenStream {
    let rule = format_ident!("{}", format!("{rule:?}"));
    let verdict = quote!(&#place.ask::<__copar::rule::#rule>().verdict());
    let Some(message) = message.as_ref().filter(|_| has_prelude) else {
        return located(quote!(__copar::rule::excused::#rule::confirm(#verdict);), *span);
    };
    let message = message.replace('{', "{{").replace('}', "}}");
    // In a module of its own, `diagnostic` cannot be a name of the user's.
    let check = quote!({
        mod model {
            #[diagnostic::on_unimplemented(message = #message, label = "written here")]
            pub trait Excused {
                fn confirm(&self) {}
            }
            #[diagnostic::do_not_recommend]
            impl Excused for () {}
        }
        model::Excused::confirm(#verdict);
    });
    located(check, *span)
}

fn lookups(place: &Ident, chunk: &[(Span, Lookup<'_>)]) -> TokenStream {
    let calls = chunk.iter().map(|(span, lookup)| {
        let call = match lookup {
            Lookup::Atom(Atom { name, number: None, .. }) => quote!(name(#name, 0)),
            Lookup::Atom(Atom { name, number: Some(number), .. }) => {
                let text = &number.text;
                quote!(number(#name, #text))
            }
            Lookup::Term(symbol, arity) => quote!(name(#symbol, #arity)),
            Lookup::Keys(keys) => quote!(keys(&[#(#keys),*])),
        };
        located(quote!(__L::DOMAIN.#call;), *span)
    });
    quote_spanned!(generated_at(chunk[0].0)=> {
        trait Model {
            const CHECK: Self;
        }
        impl<__L: __copar::Listing> Model for ::core::marker::PhantomData<__L> {
            const CHECK: Self = {
                #(#calls)*
                Self
            };
        }
        let Model::CHECK = #place.ask::<__copar::Contents>().probe();
    })
}
