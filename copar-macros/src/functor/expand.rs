//! Turns a checked expression into a type of `copar_core::functors`.

use std::collections::HashMap;

use copar_syntax::{Exponent, Expr, Monoid, Name, Number, Operator, Symbol};
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{GenericParam, Generics};

use super::enums::{Declaration, Variant};
use super::names::{Braces, type_name};
use super::parse::Item;
use super::source::Source;
use crate::tokens::{Errors, generated_at};

/// How many parameters the stand-in for a signature's enum can be given.
const STUB_PARAMETERS: usize = 8;

/// The most parts of a product or coproduct that has a short spelling.
const SHORT_PARTS: usize = 4;

pub fn in_place(root: &TokenStream, source: &Source, expr: &Expr) -> TokenStream {
    Expander::new(root, source, None).functor(expr)
}

pub fn item(root: &TokenStream, item: &Item<'_>, source: &Source, expr: &Expr) -> TokenStream {
    let mut expander = Expander::new(root, source, Some(item));
    let functor = expander.functor(expr);
    let summary = format!("The functor `` {expr} ``.");
    let (alias, declarations) = (alias(item, &summary, &functor), expander.declarations);
    quote!(#alias #declarations)
}

/// A type that reports the errors, and uses these parameters. It has a constant that does not
/// compile, so the compiler says nothing more about code that uses it.
pub fn broken_type(root: &TokenStream, parameters: &[Ident], errors: &Errors) -> TokenStream {
    let errors = errors.reports();
    quote!(#root::__macros::Checked<(#(#parameters,)*), { true #(& #errors)* }>)
}

/// Stands in for an item and for every type that it might have declared.
pub fn broken_item(
    root: &TokenStream,
    item: &Item<'_>,
    source: &Source,
    errors: &Errors,
) -> TokenStream {
    let parameters: Vec<_> = item.generics.type_params().map(|each| each.ident.clone()).collect();
    let mut stubs = alias(item, "A functor.", &broken_type(root, &parameters, errors));
    let (visibility, conditions) = (&item.visibility, item.conditions());
    let parameters: Vec<_> = (0..STUB_PARAMETERS).map(|at| format_ident!("T{at}")).collect();
    // The compiler shows equal errors once.
    let broken = broken_type(root, &parameters, errors);
    for number in 1..=source.braces().count() {
        for braces in [Braces::Set, Braces::Term] {
            let name = type_name(&item.name, braces, number);
            stubs.extend(
                quote!(#conditions #visibility type #name<#(#parameters = ()),*> = #broken;),
            );
        }
    }
    stubs
}

/// The user's own documentation comes first, and `summary` after it.
fn alias(item: &Item<'_>, summary: &str, functor: &TokenStream) -> TokenStream {
    let attributes = item.attributes.iter().filter(|each| !each.path().is_ident("derive"));
    let (visibility, generics) = (&item.visibility, without_bounds(&item.generics));
    let mut name = item.name.clone();
    name.set_span(generated_at(name.span()));
    quote!(#(#attributes)* #[doc = ""] #[doc = #summary] #visibility type #name #generics = #functor;)
}

/// Rust ignores the bounds of an alias, and warns about them.
fn without_bounds(generics: &Generics) -> Generics {
    let mut generics = generics.clone();
    for parameter in &mut generics.params {
        match parameter {
            GenericParam::Type(parameter) => parameter.bounds.clear(),
            GenericParam::Lifetime(parameter) => parameter.bounds.clear(),
            GenericParam::Const(_) => {}
        }
    }
    generics
}

struct Expander<'a> {
    root: &'a TokenStream,
    source: &'a Source,
    item: Option<&'a Item<'a>>,
    /// The enums for braces.
    declarations: TokenStream,
    /// The first enum for each text of a pair of braces.
    enums: HashMap<String, Ident>,
    /// How many [`Braces`] of each kind there were.
    counts: [usize; 2],
}

impl<'a> Expander<'a> {
    fn new(root: &'a TokenStream, source: &'a Source, item: Option<&'a Item<'a>>) -> Self {
        let (declarations, enums, counts) = Default::default();
        Self { root, source, item, declarations, enums, counts }
    }

    fn functor(&mut self, expr: &Expr) -> TokenStream {
        let root = self.root;
        if let Some(short) = self.item.is_none().then(|| self.short(expr)).flatten() {
            return quote!(#root::__macros::short::#short);
        }
        let inner = match expr {
            Expr::State => quote!(X),
            Expr::Number(number) => return self.number(*number),
            Expr::Numeral(1) => quote!(Element<()>),
            Expr::Numeral(2) => quote!(Element<::core::primitive::bool>),
            Expr::Numeral(count) => return self.numeral(*count),
            Expr::Finite(elements) => wrap("Element", &self.set(elements)),
            Expr::Signature(symbols) => wrap("Signature", &self.signature(symbols)),
            Expr::Named(name) if self.is_const(name) => wrap("Numeral", &self.rust(name)),
            Expr::Named(name) => wrap("Const", &self.demanded(name, "label")),
            Expr::Product(parts) => wrap("Product", &self.tuple(parts)),
            Expr::Sum(parts) => wrap("Sum", &self.tuple(parts)),
            Expr::Power(base, exponent) => {
                let (base, keys) = (self.functor(base), self.exponent(exponent));
                quote!(Power<#base, #keys>)
            }
            Expr::Apply(operator, argument) => return self.apply(operator, argument),
        };
        quote!(#root::functors::#inner)
    }

    /// The alias for an expression in place of a type, if it has one. Items show the real types.
    fn short(&mut self, expr: &Expr) -> Option<TokenStream> {
        let (alias, parts) = match expr {
            Expr::Numeral(1) => return Some(quote!(One)),
            Expr::Numeral(2) => return Some(quote!(Two)),
            Expr::Product(parts) if parts.len() <= SHORT_PARTS => ("Product", parts),
            Expr::Sum(parts) if parts.len() <= SHORT_PARTS => ("Sum", parts),
            Expr::Apply(operator, argument) => {
                let (name, monoid) = self.encoding(operator)?;
                let (monoid, argument) = (monoid.iter(), self.functor(argument));
                return Some(quote!(#name<#(#monoid,)* #argument>));
            }
            _ => return None,
        };
        let alias = format_ident!("{alias}{}", parts.len());
        let parts = parts.iter().map(|part| self.functor(part));
        Some(quote!(#alias<#(#parts),*>))
    }

    fn tuple(&mut self, parts: &[Expr]) -> TokenStream {
        let parts = parts.iter().map(|part| self.functor(part));
        quote!((#(#parts,)*))
    }

    fn apply(&mut self, operator: &Operator, argument: &Expr) -> TokenStream {
        let root = self.root;
        if let Operator::Named(name) = operator {
            let (outer, inner) = (self.demanded(name, "applied"), self.functor(argument));
            return quote!(<#outer as #root::functors::Compose>::Of<#inner>);
        }
        let (name, monoid) = self.encoding(operator).unzip();
        let (monoid, argument) = (monoid.flatten().into_iter(), self.functor(argument));
        quote!(#root::functors::Layer<#root::functors::#name #(<#monoid>)*, #argument>)
    }

    /// The name of a built-in encoding, and its monoid if it takes one.
    fn encoding(&mut self, operator: &Operator) -> Option<(TokenStream, Option<TokenStream>)> {
        Some(match operator {
            Operator::Powerset => (quote!(Powerset), None),
            Operator::Bag => (quote!(Bag), None),
            Operator::Distribution => (quote!(Distribution), None),
            Operator::Seq => (quote!(Seq), None),
            Operator::Weighted(monoid) => (quote!(Weighted), Some(self.monoid(monoid))),
            Operator::Named(_) => return None,
        })
    }

    fn monoid(&mut self, monoid: &Monoid) -> TokenStream {
        let root = self.root;
        let inner = match monoid {
            Monoid::Sum(number) => return self.number(*number),
            Monoid::Max(number) => wrap("Max", &self.number(*number)),
            Monoid::Min(number) => wrap("Min", &self.number(*number)),
            Monoid::Or => quote!(Or),
            Monoid::And => quote!(And),
            Monoid::Named(name) => return self.demanded(name, "monoid"),
        };
        quote!(#root::functors::#inner)
    }

    fn exponent(&mut self, exponent: &Exponent) -> TokenStream {
        let root = self.root;
        match exponent {
            Exponent::Numeral(count) => self.numeral(*count),
            Exponent::Finite(elements) => self.set(elements),
            Exponent::Named(name) if self.is_const(name) => {
                let count = self.rust(name);
                quote!(#root::functors::Numeral<#count>)
            }
            Exponent::Named(name) => self.demanded(name, "exponent"),
        }
    }

    fn number(&self, number: Number) -> TokenStream {
        let (root, letter) = (self.root, format_ident!("{}", number.letter()));
        quote!(#root::functors::#letter)
    }

    fn numeral(&self, count: u32) -> TokenStream {
        let (root, count) = (self.root, Literal::u32_unsuffixed(count));
        quote!(#root::functors::Numeral<#count>)
    }

    fn next_name(&mut self, braces: Braces) -> Option<Ident> {
        self.counts[braces as usize] += 1;
        Some(type_name(&self.item?.name, braces, self.counts[braces as usize]))
    }

    /// Equal braces share one enum.
    fn declare(
        &mut self,
        name: &Ident,
        braces: &Expr,
        parameter_count: usize,
        declare: impl FnOnce(&Declaration<'_>) -> TokenStream,
    ) {
        let Some(item) = self.item else { return };
        let declaration = Declaration { root: self.root, item, name };
        let first = self.enums.entry(braces.to_string()).or_insert_with(|| name.clone());
        self.declarations.extend(if first == name {
            declare(&declaration)
        } else {
            declaration.alias(first, parameter_count)
        });
    }

    fn set(&mut self, elements: &[Name]) -> TokenStream {
        let Some(name) = self.next_name(Braces::Set) else { return TokenStream::new() };
        let texts: Vec<_> = elements.iter().map(|element| element.text.as_str()).collect();
        self.declare(&name, &Expr::Finite(elements.to_vec()), 0, |new| new.set(&texts));
        quote!(#name)
    }

    /// The enum has one parameter for each distinct argument. Over functors it describes the
    /// signature, and over their values it is the signature's value.
    fn signature(&mut self, symbols: &[Symbol]) -> TokenStream {
        let Some(name) = self.next_name(Braces::Term) else { return TokenStream::new() };
        let (mut functors, mut numbers) = (Vec::new(), HashMap::new());
        let mut parameter = |argument: &Expr| {
            let functor = self.functor(argument);
            *numbers.entry(argument.to_string()).or_insert_with(|| {
                functors.push(functor);
                functors.len() - 1
            })
        };
        let mut variants = Vec::new();
        for Symbol { name, arguments } in symbols {
            let arguments = arguments.iter().map(&mut parameter).collect();
            variants.push(Variant { symbol: &name.text, arguments });
        }
        let (braces, count) = (Expr::Signature(symbols.to_vec()), functors.len());
        self.declare(&name, &braces, count, |new| new.signature(&variants, count));
        quote!(#name<#(#functors),*>)
    }

    fn rust(&self, name: &Name) -> TokenStream {
        self.source.rust_type(name).unwrap_or_else(syn::Error::into_compile_error)
    }

    fn is_const(&self, name: &Name) -> bool {
        let generics = self.item.map(|item| &item.generics);
        generics.is_some_and(|each| each.const_params().any(|each| each.ident == name.text))
    }

    /// An alias checks nothing, so a constant inside it puts the type to the test of its `role`.
    /// If that fails, the alias is in error, and its uses raise no further ones. A type that may
    /// depend on a parameter has to wait for its use.
    fn demanded(&self, name: &Name, role: &str) -> TokenStream {
        let (root, ty, role) = (self.root, self.rust(name), format_ident!("{role}_in_functor"));
        if self.item.is_none_or(|item| mentions_parameter(ty.clone(), &item.generics)) {
            return ty;
        }
        quote!(#root::__macros::Checked<#ty, { #root::__macros::#role::<#ty>() }>)
    }
}

fn wrap(outer: &str, inner: &TokenStream) -> TokenStream {
    let outer = format_ident!("{outer}");
    quote!(#outer<#inner>)
}

fn mentions_parameter(tokens: TokenStream, generics: &Generics) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Group(group) => mentions_parameter(group.stream(), generics),
        TokenTree::Ident(word) => generics.params.iter().any(|parameter| match parameter {
            GenericParam::Type(parameter) => parameter.ident == word,
            GenericParam::Const(parameter) => parameter.ident == word,
            GenericParam::Lifetime(parameter) => parameter.lifetime.ident == word,
        }),
        _ => false,
    })
}
