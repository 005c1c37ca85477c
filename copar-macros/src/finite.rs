//! `#[derive(Finite)]`, and the impl that it shares with the sets of `functor!`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Fields};

use crate::root::linked_root;
use crate::tokens::{Errors, catalogue, symbol_key};

pub fn derive(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let root = errors.keep(stated_root(&input)).flatten().unwrap_or_else(linked_root);
    let variants = check(&input, &mut errors);
    let names: Vec<_> = variants.iter().map(|variant| variant.unraw().to_string()).collect();
    // Emitted beside the errors too, so that the uses of the type raise no others.
    let finite = implement(&root, &input.ident, &input.generics, &names, &variants);
    errors.reports().chain([finite]).collect()
}

/// The variants that are elements.
fn check(input: &DeriveInput, errors: &mut Errors) -> Vec<Ident> {
    let rule = "`Finite` can only be derived for an enum without fields";
    let Data::Enum(data) = &input.data else {
        errors.at(input.ident.span(), rule);
        return Vec::new();
    };
    let mut elements = Vec::new();
    for variant in &data.variants {
        let name = &variant.ident;
        if matches!(variant.fields, Fields::Unit) {
            elements.push(name.clone());
        } else {
            errors.at(name.span(), format!("the variant `{name}` has fields, but {rule}"));
        }
    }
    elements
}

pub fn implement(
    root: &TokenStream,
    ty: &Ident,
    generics: &syn::Generics,
    names: &[impl ToTokens + AsRef<str>],
    variants: &[Ident],
) -> TokenStream {
    let (count, indices) = (names.len(), (0..names.len()).collect::<Vec<_>>());
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let keys = names.iter().map(|name| (symbol_key(name.as_ref()), quote!(())));
    let catalogue = catalogue(root, &quote!(#ty #arguments), generics, keys);
    quote! {
        #catalogue
        #[automatically_derived]
        impl #parameters #root::Finite for #ty #arguments #bounds {
            const NAMES: &'static [&'static ::core::primitive::str] = &[#(#names),*];
            type Array<__T> = [__T; #count];

            fn index(&self) -> ::core::primitive::usize {
                match *self {
                    #(Self::#variants => #indices,)*
                    _ => #count,
                }
            }

            fn from_index(__index: ::core::primitive::usize) -> ::core::option::Option<Self> {
                match __index {
                    #(#indices => ::core::option::Option::Some(Self::#variants),)*
                    _ => ::core::option::Option::None,
                }
            }
        }
    }
}

/// The path in `#[finite(crate = path)]`.
fn stated_root(input: &DeriveInput) -> syn::Result<Option<TokenStream>> {
    let mut root = None;
    for attribute in input.attrs.iter().filter(|attribute| attribute.path().is_ident("finite")) {
        attribute.parse_nested_meta(|meta| {
            if !meta.path.is_ident("crate") {
                return Err(meta.error("expected `crate = path`"));
            }
            root = Some(meta.value()?.call(syn::Path::parse_mod_style)?.into_token_stream());
            Ok(())
        })?;
    }
    Ok(root)
}
