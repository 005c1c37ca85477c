//! The functor of a node, which is a signature, and the typed calls that fill its columns.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{GenericParam, Member, parse_quote};

use super::parse::{Field, Node, Role, Variant, words};

struct Expansion<'a> {
    node: &'a Node<'a>,
    kit: TokenStream,
    /// `Field<Id>`.
    field: TokenStream,
    /// Aliases that test the types of fields, and bounds for those that have parameters.
    tests: Vec<TokenStream>,
    bounds: Vec<TokenStream>,
}

/// What a variant adds to the functor, and its arms in `push` and `renamed`.
struct Arms {
    functor: TokenStream,
    push: TokenStream,
    renamed: TokenStream,
}

/// After a mistake, the type gets a stub without fields.
pub fn expand(node: &Node<'_>, is_sound: bool) -> TokenStream {
    let Node { root, name, .. } = node;
    let (kit, mut generics) = (quote!(#root::__macros::node), node.generics.clone());
    let id = node.id.as_ref().map_or(quote!(__Id), ToTokens::to_token_stream);
    if node.id.is_none() {
        generics.params.push(parse_quote!(__Id));
    }
    let field = quote!(#root::nodes::Field<#id>);
    let mut expansion =
        Expansion { node, kit: kit.clone(), field: field.clone(), tests: vec![], bounds: vec![] };
    let variants = if is_sound { &node.variants[..] } else { &[] };
    let arms: Vec<_> = (0..variants.len()).map(|index| expansion.variant(index)).collect();
    let tree = tree(&kit, &arms.iter().map(|arm| arm.functor.clone()).collect::<Vec<_>>());
    let stub = (!is_sound).then(|| quote!(_ => ::core::unreachable!(),));
    let (pushes, renames) = (arms.iter().map(|arm| &arm.push), arms.iter().map(|arm| &arm.renamed));

    let names = variants.iter().map(|variant| &variant.name);
    let arities = variants.iter().map(|variant| observed(variant).count());
    let fields = variants.iter().map(|variant| {
        let names = observed(variant).filter_map(|(_, field)| match &field.member {
            Member::Named(name) => Some(name.unraw().to_string()),
            Member::Unnamed(_) => None,
        });
        quote!(&[#(#names),*])
    });
    let (own_parameters, arguments, own_bounds) = node.generics.split_for_impl();
    let parameters = generics.split_for_impl().0;
    let as_node = node
        .id
        .as_ref()
        .map(|id| expansion.tested(id, quote!(id_of_node), None, quote!(#root::Id)));
    let Expansion { tests, bounds, .. } = expansion;
    let predicates = own_bounds.iter().flat_map(|bounds| &bounds.predicates);
    let bounds = quote!(where #(#predicates,)* #(#bounds,)*);
    let as_node = as_node.map(|id| {
        quote! {
            #[automatically_derived]
            #[diagnostic::do_not_recommend]
            impl #parameters #root::Node for #name #arguments #bounds {
                type Id = #id;
            }
        }
    });
    quote! {
        const _: () = {
            #(#tests)*
            #as_node

            #[automatically_derived]
            impl #own_parameters #root::__macros::signature::Alphabet for #name #arguments #own_bounds {
                const SYMBOLS: &'static [&'static ::core::primitive::str] = &[#(#names),*];
                const ARITIES: &'static [::core::primitive::usize] = &[#(#arities),*];
                const FIELDS: &'static [&'static [&'static ::core::primitive::str]] = &[#(#fields),*];
            }

            #[automatically_derived]
            #[diagnostic::do_not_recommend]
            impl #parameters #field for #name #arguments #bounds {
                type Functor = #kit::Variants<Self, #tree>;

                #[inline]
                fn push(&self, __column: &mut #kit::Column<<Self as #field>::Functor>, __nodes: ::core::primitive::usize) -> #kit::Pushed {
                    match self { #(#pushes)* #stub }
                }

                #[inline]
                fn renamed(&self, __rename: &mut impl ::core::ops::FnMut(#id) -> #id) -> Self {
                    match self { #(#renames)* #stub }
                }
            }
        };
    }
}

/// The fields that are not skipped, each with its place among all.
fn observed<'a>(variant: &'a Variant<'a>) -> impl Iterator<Item = (usize, &'a Field<'a>)> {
    variant.fields.iter().enumerate().filter(|(_, field)| field.role != Role::Skipped)
}

/// A balanced tree, so that the compiler's recursion stays shallow.
fn tree(kit: &TokenStream, leaves: &[TokenStream]) -> TokenStream {
    match leaves {
        [] => quote!((#kit::Nothing,)),
        [leaf] => quote!((#leaf,)),
        _ => {
            let (left, right) = leaves.split_at(leaves.len() / 2);
            let (left, right) = (tree(kit, left), tree(kit, right));
            quote!(#kit::Both<#left, #right>)
        }
    }
}

/// The field accesses that lead to a leaf of such a tree.
fn way(mut index: usize, mut count: usize) -> TokenStream {
    let mut steps = Vec::new();
    while count > 1 {
        let (half, is_right) = (count / 2, index >= count / 2);
        steps.push(syn::Index::from(usize::from(is_right)));
        (index, count) = if is_right { (index - half, count - half) } else { (index, half) };
    }
    quote!(#(.#steps)* .0)
}

impl Expansion<'_> {
    fn variant(&mut self, index: usize) -> Arms {
        let (node, kit, field) = (self.node, self.kit.clone(), self.field.clone());
        let (variant, root) = (&node.variants[index], &node.root);
        let (count, mut functors, mut pushes) = (observed(variant).count(), Vec::new(), Vec::new());
        let (mut members, mut bindings, mut copies) = (Vec::new(), Vec::new(), Vec::new());
        for (place, Field { member, ty, role }) in variant.fields.iter().enumerate() {
            let (binding, column) =
                (format_ident!("__{place}"), way(functors.len().min(count), count));
            let ty = match role {
                Role::Known => {
                    let id = node
                        .id
                        .as_ref()
                        .map_or(quote!(#root::__macros::AnyId), ToTokens::to_token_stream);
                    self.tested(ty, quote!(field_of_node), Some(id), field.clone())
                }
                Role::Label => self.tested(ty, quote!(label_of_node), None, quote!(#root::Label)),
                Role::Skipped => {
                    self.tested(ty, quote!(skipped_in_node), None, quote!(::core::clone::Clone))
                }
            };
            copies.push(match role {
                Role::Known => quote!(<#ty as #field>::renamed(#binding, __rename)),
                _ => quote!(<#ty as ::core::clone::Clone>::clone(#binding)),
            });
            if *role == Role::Known {
                functors.push(quote!(<#ty as #field>::Functor));
                pushes.push(
                    quote!(<#ty as #field>::push(#binding, &mut __fields #column, __nodes)?;),
                );
            } else if *role == Role::Label {
                functors.push(quote!(#root::functors::Const<#ty>));
                pushes.push(quote!(#kit::push_label::<#ty>(&mut __fields #column, #binding);));
            }
            members.push(member);
            bindings.push(binding);
        }
        let (path, place) = (&variant.path, way(index, node.variants.len()));
        let (pattern, own) = (
            quote!(#path { #(#members: #bindings),* }),
            quote!(&mut #kit::push_variant(__column, #index) #place),
        );
        let fields = tree(&kit, &functors);
        Arms {
            functor: if count == 0 {
                quote!(#kit::Nothing)
            } else {
                quote!(#root::__macros::signature::Arguments<#fields>)
            },
            push: match count {
                0 => quote!(#pattern => #kit::push_nothing(#own),),
                _ => quote!(#pattern => {
                    let __fields = #kit::fields(#own);
                    #(#pushes)*
                    ::core::result::Result::Ok(())
                }),
            },
            renamed: quote!(#pattern => #path { #(#members: #copies),* },),
        }
    }

    /// A type that is known to meet a bound. If it does not, there is one error, at the type.
    ///
    /// A constant cannot test a type with parameters, so that one is tested where it is used.
    fn tested(
        &mut self,
        ty: &syn::Type,
        test: TokenStream,
        id: Option<TokenStream>,
        bound: TokenStream,
    ) -> TokenStream {
        let words = words(quote!(#ty #id));
        let is_generic = self.node.generics.params.iter().any(|parameter| {
            let name = match parameter {
                GenericParam::Lifetime(it) => &it.lifetime.ident,
                GenericParam::Type(it) => &it.ident,
                GenericParam::Const(it) => &it.ident,
            };
            words.contains(&name.to_string())
        });
        if is_generic || words.iter().any(|word| word == "Self") {
            self.bounds.push(quote_spanned!(ty.span()=> #ty: #bound));
            return ty.to_token_stream();
        }
        let (root, alias, id) =
            (&self.node.root, format_ident!("__Field{}", self.tests.len()), id.iter());
        let check = quote_spanned!(ty.span()=> { #root::__macros::#test::<#ty #(, #id)*>() });
        self.tests.push(quote!(type #alias = #root::__macros::Checked<#ty, #check>;));
        alias.into_token_stream()
    }
}
