//! Statements that compile only if what is written at each site suits the functor.
//!
//! A mistake is raised by a trait that is not implemented. What takes arithmetic or the text of a
//! set's elements is raised by a constant instead. That constant is used as a pattern, which
//! `cargo check` evaluates and which, unlike an item, can see the enclosing function's types.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::check::{INITIAL_WEIGHTS, Lookup, Plan, Search, Site, VALUES};
use super::rule::{Fault, Rule};
use super::tree::{Atom, Notation};
use crate::tokens::{generated_at, respan, symbol_key, type_text};

/// A constant stops at its first mistake, so the lookups of a site are spread over this many.
const CONSTANTS_PER_SITE: usize = 16;

/// The variable that refers to the library's store for a site.
pub fn variable(site: usize, span: Span) -> Ident {
    Ident::new(&format!("__site{site}"), generated_at(span))
}

pub fn of(plan: &Plan<'_>, has_prelude: bool) -> TokenStream {
    let [values, weights] = [VALUES, INITIAL_WEIGHTS].map(|at| variable(at, Span::call_site()));
    let sites = plan.sites.iter().enumerate().map(|(number, each)| site(number, each, has_prelude));
    quote_spanned! {Span::mixed_site()=>
        let #values = __model.values().open();
        let #weights = __model.initial_weights();
        #(#sites)*
    }
}

fn site(number: usize, site: &Site<'_>, has_prelude: bool) -> TokenStream {
    let this = variable(number, Span::call_site());
    let mut statements = TokenStream::new();
    for spelling in &site.spellings {
        let notation = marker(spelling.notation);
        for &span in &spelling.spans {
            statements.extend(located(quote!(#this.admit(#notation);), span));
        }
        for (slot, &part) in spelling.parts.iter().enumerate() {
            let part = variable(part, Span::call_site());
            let step = quote!(__copar::Part<#notation, #slot>);
            statements.extend(quote!(let #part = #this.ask::<#step>().part().open();));
        }
    }
    statements.extend(site.faults.iter().map(|each| fault(&this, each, has_prelude)));
    statements.extend(site.searches.iter().map(|each| search(&this, each, has_prelude)));
    let size = site.lookups.len().div_ceil(CONSTANTS_PER_SITE).max(1);
    statements.extend(site.lookups.chunks(size).map(|chunk| lookups(&this, chunk)));
    statements
}

fn located(tokens: TokenStream, span: Span) -> TokenStream {
    respan(tokens, &|_| generated_at(span))
}

fn marker(notation: &Notation) -> TokenStream {
    let name = match notation {
        Notation::Word => quote!(FoundWord),
        Notation::Text => quote!(FoundText),
        Notation::Number => quote!(FoundNumber),
        Notation::Blank => quote!(FoundBlank),
        Notation::Expression => quote!(FoundExpression),
        Notation::Tuple(count) => quote!(FoundTuple::<#count>),
        Notation::Injection(index) => quote!(FoundInjection::<#index>),
        Notation::Term(symbol, arity) => {
            let key = symbol_key(symbol);
            quote!(FoundTerm::<#key, #arity>)
        }
        Notation::List => quote!(FoundList),
        Notation::Empty => quote!(FoundEmpty),
        Notation::Members => quote!(FoundMembers),
        Notation::Entries => quote!(FoundEntries),
        Notation::Counts => quote!(FoundCounts),
        Notation::Shaped => quote!(FoundShaped),
        Notation::ShapedMembers => quote!(FoundShapedMembers),
    };
    quote!(__messages::#name)
}

/// Demands that the type which the model names is a functor.
pub fn declaration(functor: &TokenStream, has_prelude: bool) -> TokenStream {
    let span = functor.span();
    let message = format!(
        "`{}` is not a functor of `functor!`, or has a label that is not \
         `Clone + Eq + Hash + Send + Sync`",
        escaped(&type_text(functor))
    );
    let check =
        confirmation("Declaration", has_prelude.then_some(message), &quote!(__named.verdict()));
    let check = located(check, span);
    quote_spanned!(generated_at(span)=> let __named = __copar::of::<#functor>(); #check)
}

fn fault(site: &Ident, Fault { rule, span, message }: &Fault, has_prelude: bool) -> TokenStream {
    let (name, arguments) = match rule {
        Rule::Range { is_signed, bits } => ("Range".to_owned(), quote!(<#is_signed, #bits>)),
        _ => (format!("{rule:?}"), TokenStream::new()),
    };
    let rule = format_ident!("{name}");
    let verdict = quote!(#site.ask::<__copar::rule::#rule #arguments>().verdict());
    let message = message.as_deref().filter(|_| has_prelude).map(escaped);
    located(confirmation(&name, message, &verdict), *span)
}

fn search(site: &Ident, search: &Search<'_>, has_prelude: bool) -> TokenStream {
    let (key, found, name) = (symbol_key(search.name), search.arguments, escaped(search.name));
    let result = quote!(#site.ask::<__copar::Names>().search::<#key, #found>());
    let noun = if found == 0 { "element or symbol" } else { "symbol" };
    let [unknown, arity] = [
        format!("unknown {noun} `{name}`: it is not in `{{Self}}`"),
        format!("wrong arity: the number of arguments of `{name}` is {{EXPECTED}}, not {found}"),
    ]
    .map(|message| (has_prelude && search.is_likely).then_some(message));
    let unknown = confirmation("KnownNames", unknown, &quote!(#result.verdict()));
    let arity = confirmation("Arity", arity, &quote!(#result.arity()));
    located(quote!(#unknown #arity), search.span)
}

fn escaped(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

/// A statement that turns a verdict into an error, with this message or else the library's.
fn confirmation(rule: &str, message: Option<String>, verdict: &TokenStream) -> TokenStream {
    let Some(message) = message else {
        let excused = format_ident!("ExcusedFrom{rule}");
        return quote!(__messages::#excused::confirm(#verdict););
    };
    let expected = (rule == "Arity").then(|| quote!(EXPECTED)).into_iter().collect::<Vec<_>>();
    let parameters = quote!(<#(const #expected: ::core::primitive::usize)*>);
    // In a module of its own, `diagnostic` cannot be a name of the user's.
    quote!({
        mod model {
            #[diagnostic::on_unimplemented(message = #message, label = "written here")]
            pub trait Excused #parameters {
                fn confirm(_: ::core::marker::PhantomData<(#([(); #expected],)* ::core::marker::PhantomData<Self>,)>) {}
            }
            #[diagnostic::do_not_recommend]
            impl #parameters Excused<#(#expected)*> for () {}
        }
        model::Excused::confirm(#verdict);
    })
}

fn lookups(site: &Ident, chunk: &[(Span, Lookup<'_>)]) -> TokenStream {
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
            const CHECK: ::core::marker::PhantomData<Self>;
        }
        impl<__L: __copar::Listing> Model for __L {
            const CHECK: ::core::marker::PhantomData<Self> = {
                #(#calls)*
                ::core::marker::PhantomData
            };
        }
        let Model::CHECK = #site.ask::<__copar::Contents>().probe();
    })
}
