//! Reads a type's variants, fields and attributes, and refuses what is wrong with them.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Generics, Member, Type};

use crate::root::linked_root;
use crate::tokens::Errors;

pub struct Node<'a> {
    pub root: TokenStream,
    pub name: &'a Ident,
    pub generics: &'a Generics,
    pub id: Option<Type>,
    /// A struct has one.
    pub variants: Vec<Variant<'a>>,
}

pub struct Variant<'a> {
    /// `Self` or `Self::Name`.
    pub path: TokenStream,
    pub name: String,
    pub fields: Vec<Field<'a>>,
}

pub struct Field<'a> {
    pub member: Member,
    pub ty: &'a Type,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Known,
    Label,
    Skipped,
}

pub fn parse<'a>(input: &'a DeriveInput, errors: &mut Errors) -> Node<'a> {
    let (name, generics) = (&input.ident, &input.generics);
    let mut node = Node { root: linked_root(), name, generics, id: None, variants: Vec::new() };
    for attribute in ours(&input.attrs) {
        errors.keep(attribute.parse_nested_meta(|meta| {
            if meta.path.is_ident("crate") {
                node.root = meta.value()?.call(syn::Path::parse_mod_style)?.into_token_stream();
            } else if !meta.path.is_ident("id") {
                return Err(meta.error(
                    "expected `id = Type` or `crate = path`; `label` and `skip` go on a field",
                ));
            } else if node.id.replace(meta.value()?.parse()?).is_some() {
                return Err(meta.error(
                    "a node has one type of id; mark ids of other arenas with `#[copar(label)]`",
                ));
            }
            Ok(())
        }));
    }
    match &input.data {
        Data::Struct(data) => node.add_variant(quote!(Self), name, &data.fields, errors),
        Data::Enum(data) => {
            for syn::Variant { attrs, ident, fields, .. } in &data.variants {
                for attribute in ours(attrs) {
                    errors.push(syn::Error::new_spanned(
                        attribute,
                        "a variant takes no attribute; put `label` or `skip` on its fields",
                    ));
                }
                node.add_variant(quote!(Self::#ident), ident, fields, errors);
            }
            if data.variants.is_empty() {
                errors.at(name.span(), "an enum without variants has no nodes");
            }
        }
        Data::Union(_) => errors
            .at(name.span(), "`Node` can be derived for a struct or an enum, but not for a union"),
    }
    node
}

fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("copar"))
}

impl<'a> Node<'a> {
    fn add_variant(
        &mut self,
        path: TokenStream,
        name: &Ident,
        fields: &'a syn::Fields,
        errors: &mut Errors,
    ) {
        let fields = fields.members().zip(fields).map(|(member, field)| {
            let role = errors.keep(role_of(field)).unwrap_or(Role::Skipped);
            errors.keep(self.check(&field.ty, role));
            Field { member, ty: &field.ty, role }
        });
        let variant = Variant { path, name: name.unraw().to_string(), fields: fields.collect() };
        self.variants.push(variant);
    }

    fn check(&self, ty: &Type, role: Role) -> syn::Result<()> {
        let (name, id) =
            (self.name, self.id.as_ref().map(|id| words(id.to_token_stream())).unwrap_or_default());
        let mut words = words(ty.to_token_stream());
        let find_id = |words: &[String]| {
            (0..words.len()).find(|&at| !id.is_empty() && words[at..].starts_with(&id))
        };
        if role == Role::Label && find_id(&words).is_some() {
            let message = "this field holds ids, which as a label would be compared by number and left as they are; remove `#[copar(label)]`";
            return Err(syn::Error::new_spanned(ty, message));
        }
        // An id may mention its node, as in `Handle<Expr>`.
        while let Some(at) = find_id(&words) {
            words.drain(at..at + id.len());
        }
        let is_itself = |at: usize| {
            let is_in_path =
                at > 0 && words[at - 1] == ":" || words.get(at + 1).is_some_and(|it| it == ":");
            (words[at] == "Self" || *name == words[at]) && !is_in_path
        };
        if role == Role::Known && (0..words.len()).any(is_itself) {
            let message = format!(
                "`{name}` contains itself here, without an id between; put that node in the list, and refer to it by its id"
            );
            return Err(syn::Error::new_spanned(ty, message));
        }
        Ok(())
    }
}

fn role_of(field: &syn::Field) -> syn::Result<Role> {
    let mut role = Role::Known;
    for attribute in ours(&field.attrs) {
        attribute.parse_nested_meta(|meta| {
            role = match (role, meta.path.get_ident().map(Ident::to_string).as_deref()) {
                (Role::Known, Some("label")) => Role::Label,
                (Role::Known, Some("skip")) => Role::Skipped,
                (_, Some("label" | "skip")) => {
                    return Err(meta.error("a field is either a `label` or skipped"));
                }
                _ => return Err(meta.error("expected `label` or `skip`")),
            };
            Ok(())
        })?;
    }
    Ok(role)
}

/// The tokens as texts, with those inside brackets in their place.
pub fn words(tokens: TokenStream) -> Vec<String> {
    let inside = |tree| match tree {
        TokenTree::Group(group) => words(group.stream()),
        tree => vec![tree.to_string()],
    };
    tokens.into_iter().flat_map(inside).collect()
}
