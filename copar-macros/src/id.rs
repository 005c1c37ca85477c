//! `#[derive(Id)]`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Type};

use crate::root::linked_root;
use crate::tokens::Errors;

const RULE: &str = "`Id` can be derived for a struct around one unsigned integer; for any other type, add \
                    `#[copar(by_hand)]` and implement `Id` yourself";

pub fn derive(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let (mut errors, mut root, mut is_by_hand) = (Errors::default(), linked_root(), false);
    for attribute in input.attrs.iter().filter(|attribute| attribute.path().is_ident("copar")) {
        errors.keep(attribute.parse_nested_meta(|meta| {
            if meta.path.is_ident("crate") {
                root = meta.value()?.call(syn::Path::parse_mod_style)?.into_token_stream();
            } else if meta.path.is_ident("by_hand") {
                is_by_hand = true;
            } else {
                return Err(meta.error("expected `by_hand` or `crate = path`"));
            }
            Ok(())
        }));
    }
    let (name, (parameters, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    let (kit, own) = (quote!(#root::__macros::node), quote!(#name #arguments));
    let predicates = bounds.iter().flat_map(|bounds| &bounds.predicates).collect::<Vec<_>>();
    let methods = (!is_by_hand).then(|| {
        let methods = methods(&input, &root).unwrap_or_else(|| {
            errors.at(name.span(), RULE);
            quote! {
                fn index(self) -> ::core::primitive::usize { 0 }
                fn from_index(_: ::core::primitive::usize) -> ::core::option::Option<Self> { ::core::option::Option::None }
            }
        });
        quote! {
            #[automatically_derived]
            impl #parameters #root::Id for #own where #(#predicates,)* Self: ::core::marker::Copy { #methods }
        }
    });
    let reports = errors.reports();
    quote! {
        #(#reports)*
        #methods
        #[automatically_derived]
        #[diagnostic::do_not_recommend]
        impl #parameters #root::nodes::Field<#own> for #own where #(#predicates,)* Self: ::core::marker::Copy {
            type Functor = #root::functors::X;

            #[inline]
            fn push(&self, column: &mut #kit::Column<Self::Functor>, nodes: ::core::primitive::usize) -> #kit::Pushed {
                #kit::push_id(column, #root::Id::index(*self), nodes)
            }

            #[inline]
            fn renamed(&self, rename: &mut impl ::core::ops::FnMut(Self) -> Self) -> Self {
                rename(*self)
            }
        }
    }
}

/// `None` unless it is a struct with one field that is not `PhantomData`.
fn methods(input: &DeriveInput, root: &TokenStream) -> Option<TokenStream> {
    let Data::Struct(data) = &input.data else { return None };
    let is_marker = |ty: &Type| matches!(ty, Type::Path(it) if it.path.segments.last().is_some_and(|it| it.ident == "PhantomData"));
    let (markers, numbers): (Vec<_>, Vec<_>) =
        data.fields.members().zip(&data.fields).partition(|(_, field)| is_marker(&field.ty));
    let [(member, syn::Field { ty, .. })] = &numbers[..] else { return None };
    let markers = markers.iter().map(|(member, _)| member);
    let check = quote_spanned!(ty.span()=> { #root::__macros::number_in_id::<#ty>() });
    Some(quote! {
        #[inline]
        fn index(self) -> ::core::primitive::usize {
            <#root::__macros::Checked<#ty, #check> as #root::__macros::IdNumber>::to_index(self.#member)
        }

        #[inline]
        fn from_index(index: ::core::primitive::usize) -> ::core::option::Option<Self> {
            let number = <#root::__macros::Checked<#ty, #check> as #root::__macros::IdNumber>::of_index(index)?;
            ::core::option::Option::Some(Self { #member: number, #(#markers: ::core::marker::PhantomData,)* })
        }
    })
}
