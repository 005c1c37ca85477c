//! The enums that stand for the braces of an item.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::names;
use super::parse::Item;
use crate::finite;
use crate::tokens::{catalogue, symbol_key};

/// What every generated enum derives, with the module of `core` that holds each trait.
const DERIVED: [(&str, &str); 8] = [
    ("clone", "Clone"),
    ("marker", "Copy"),
    ("fmt", "Debug"),
    ("cmp", "PartialEq"),
    ("cmp", "Eq"),
    ("cmp", "PartialOrd"),
    ("cmp", "Ord"),
    ("hash", "Hash"),
];

pub struct Declaration<'a> {
    pub root: &'a TokenStream,
    pub item: &'a Item<'a>,
    pub name: &'a Ident,
}

/// A symbol, and which parameter of the enum stands for each of its arguments.
pub struct Variant<'a> {
    pub symbol: &'a str,
    pub arguments: Vec<usize>,
}

impl Declaration<'_> {
    /// Another name for the enum of equal braces.
    pub fn alias(&self, first: &Ident, parameter_count: usize) -> TokenStream {
        let (name, visibility, conditions) =
            (self.name, &self.item.visibility, self.item.conditions());
        let (parameters, doc) = (parameters(0..parameter_count), format!("The same as `{first}`."));
        quote! {
            #conditions
            #[doc = #doc]
            #visibility type #name<#(#parameters),*> = #first<#(#parameters),*>;
        }
    }

    pub fn set(&self, elements: &[&str]) -> TokenStream {
        let Self { root, name, .. } = self;
        let variants = names::variants(elements, name.span());
        let declaration = self.declare("A finite set", &[], elements, variants.iter());
        let finite = finite::implement(root, name, &syn::Generics::default(), elements, &variants);
        let conditions = self.item.conditions();
        quote! {
            #declaration
            #conditions
            const _: () = {
                #finite
                impl ::core::fmt::Display for #name {
                    fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                        #root::__macros::write_element(self, __out)
                    }
                }
                impl ::core::str::FromStr for #name {
                    type Err = #root::Error;
                    fn from_str(__text: &::core::primitive::str) -> ::core::result::Result<Self, #root::Error> {
                        #root::__macros::parse_element(__text)
                    }
                }
            };
        }
    }

    /// The enum, and how it corresponds to a balanced tree of symbols and of their arguments.
    pub fn signature(&self, variants: &[Variant<'_>], parameter_count: usize) -> TokenStream {
        let Self { root, name, .. } = self;
        let all = parameters(0..parameter_count);
        let symbols: Vec<_> = variants.iter().map(|variant| variant.symbol).collect();
        let idents = names::variants(&symbols, name.span());
        let (mut fields, mut parts, mut terms, mut choices) = (vec![], vec![], vec![], vec![]);
        for (position, (variant, ident)) in variants.iter().zip(&idents).enumerate() {
            let types = parameters(variant.arguments.iter().copied());
            let values: Vec<_> = (0..types.len()).map(|at| format_ident!("__{at}")).collect();
            let tuple = balanced(&values, &|left, right| quote!((#left, #right)));
            let sides = sides(position, variants.len()).into_iter();
            choices.push(sides.rfold(tuple, |inner, side| quote!(__s::Either::#side(#inner))));
            if types.is_empty() {
                fields.push(quote!(#ident));
                terms.push(quote!(#name::#ident));
                parts.push(quote!(#root::functors::Element<()>));
            } else {
                let tree = functor_tree(&types);
                fields.push(quote!(#ident(#(#types),*)));
                terms.push(quote!(#name::#ident(#(#values),*)));
                parts.push(quote!(__s::Arguments<#tree>));
            }
        }
        let declaration = self.declare("The terms of a signature", &all, &symbols, fields.iter());
        let (tree, conditions) = (functor_tree(&parts), self.item.conditions());
        let units = all.iter().map(|_| quote!(()));
        let erased = quote!(#name<#(#units),*>);
        let alphabet = alphabet(root, &erased, variants);
        quote! {
            #declaration
            #conditions
            const _: () = {
                use #root::__macros::signature as __s;
                impl<#(#all: #root::Functor),*> __s::Terms for #name<#(#all),*> {
                    type Alphabet = #erased;
                    type Tree = #tree;
                    type Term<__S> = #name<#(<#all as #root::Functor>::Value<__S>),*>;
                    fn split<__S>(__term: Self::Term<__S>) -> __s::Choice<Self, __S> {
                        match __term { #(#terms => #choices,)* }
                    }
                    fn join<__S>(__choice: __s::Choice<Self, __S>) -> Self::Term<__S> {
                        match __choice { #(#choices => #terms,)* }
                    }
                }
                impl<#(#all: #root::functors::Compose),*> __s::Substitute for #name<#(#all),*> {
                    type Of<__G> = #name<#(<#all as #root::functors::Compose>::Of<__G>),*>;
                }
                #alphabet
            };
        }
    }

    fn declare(
        &self,
        what: &str,
        parameters: &[Ident],
        names: &[&str],
        variants: impl Iterator<Item = impl quote::ToTokens>,
    ) -> TokenStream {
        let Self { item, name, .. } = self;
        let (visibility, conditions) = (&item.visibility, item.conditions());
        let doc = format!("{what} in the functor `{}`.", item.name);
        let docs = names.iter().map(|name| format!("Written `` {} ``.", name.escape_debug()));
        let derived = DERIVED.map(|(module, name)| {
            let (module, name) = (format_ident!("{module}"), format_ident!("{name}"));
            quote!(::core::#module::#name)
        });
        let is_new = |path: &syn::Path| {
            path.segments.last().is_some_and(|last| DERIVED.iter().all(|own| last.ident != own.1))
        };
        let wanted = item.derives().filter(is_new);
        quote! {
            #conditions
            #[doc = #doc]
            #[derive(#(#derived,)* #(#wanted,)*)]
            #visibility enum #name<#(#parameters),*> {
                #(#[doc = #docs] #variants,)*
            }
        }
    }
}

fn parameters(numbers: impl Iterator<Item = usize>) -> Vec<Ident> {
    numbers.map(|number| format_ident!("T{number}")).collect()
}

/// The symbols, and where in the tree each of their arguments is.
fn alphabet(root: &TokenStream, ty: &TokenStream, variants: &[Variant<'_>]) -> TokenStream {
    let symbols = variants.iter().map(|variant| variant.symbol);
    let arities = variants.iter().map(|variant| variant.arguments.len());
    let keys = variants.iter().zip(arities.clone()).map(|(variant, arity)| {
        (symbol_key(variant.symbol), quote!(#root::__macros::model::Arity<#arity>))
    });
    let catalogue = catalogue(root, ty, &syn::Generics::default(), keys);
    let mut impls = quote! {
        #catalogue
        impl #root::__macros::model::Listing for #ty {
            const DOMAIN: #root::__macros::model::Domain = #root::__macros::model::Domain::Symbols(
                <Self as __s::Alphabet>::SYMBOLS,
                <Self as __s::Alphabet>::ARITIES,
            );
        }
        impl __s::Alphabet for #ty {
            const SYMBOLS: &'static [&'static ::core::primitive::str] = &[#(#symbols),*];
            const ARITIES: &'static [::core::primitive::usize] = &[#(#arities),*];
        }
    };
    for (position, Variant { symbol, arguments }) in variants.iter().enumerate() {
        let (key, arity) = (symbol_key(symbol), arguments.len());
        for at in 0..arity {
            let steps =
                [sides(position, variants.len()), vec![format_ident!("Inside")], sides(at, arity)];
            let way = steps
                .iter()
                .flatten()
                .rfold(quote!(__s::Here), |rest, step| quote!(__s::#step<#rest>));
            impls.extend(quote! {
                impl __s::Argument<#key, #arity, #at> for #ty { type Way = #way; }
            });
        }
    }
    impls
}

fn functor_tree(functors: &[impl quote::ToTokens]) -> TokenStream {
    let leaves: Vec<_> = functors.iter().map(|functor| quote!((#functor,))).collect();
    balanced(&leaves, &|left, right| quote!(__s::Both<#left, #right>))
}

/// The leaves joined in halves, so that no type is nested deeply; `()` if there are none.
fn balanced(
    leaves: &[impl quote::ToTokens],
    join: &impl Fn(TokenStream, TokenStream) -> TokenStream,
) -> TokenStream {
    match leaves {
        [] => quote!(()),
        [leaf] => quote!(#leaf),
        _ => {
            let (left, right) = leaves.split_at(leaves.len() / 2);
            join(balanced(left, join), balanced(right, join))
        }
    }
}

/// The way from the root of a [`balanced`] tree of `count` leaves to one of them.
fn sides(mut leaf: usize, mut count: usize) -> Vec<Ident> {
    let mut sides = Vec::new();
    while count > 1 {
        let half = count / 2;
        sides.push(if leaf < half { format_ident!("Left") } else { format_ident!("Right") });
        (leaf, count) = if leaf < half { (leaf, half) } else { (leaf - half, count - half) };
    }
    sides
}
