//! The documented rule by which generated types and their variants are named.

use std::collections::HashSet;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use crate::tokens::generated_at;

/// What a pair of braces declares.
#[derive(Clone, Copy)]
pub enum Braces {
    Set,
    Term,
}

/// The enum for the braces of this kind that come `number`th in an item, counting from 1.
pub fn type_name(item: &Ident, braces: Braces, number: usize) -> Ident {
    let kind = match braces {
        Braces::Set => "Set",
        Braces::Term => "Term",
    };
    let number = if number == 1 { String::new() } else { number.to_string() };
    Ident::new(&format!("{}{kind}{number}", item.unraw()), generated_at(item.span()))
}

/// A distinct variant for each name.
pub fn variants(names: &[&str], span: Span) -> Vec<Ident> {
    let mut taken = HashSet::new();
    let variant = |(position, name): (usize, &&str)| {
        let mut variant = camel_case(name)
            .filter(|variant| variant != "Self" && !taken.contains(variant))
            .unwrap_or_else(|| format!("At{position}"));
        while !taken.insert(variant.clone()) {
            variant.push('_');
        }
        Ident::new(&variant, generated_at(span))
    };
    names.iter().enumerate().map(variant).collect()
}

/// `None` if the name has no letter or digit.
fn camel_case(name: &str) -> Option<String> {
    let mut camel = String::new();
    for word in name.split(|c| c == '_' || !unicode_ident::is_xid_continue(c)) {
        let mut letters = word.chars();
        camel.extend(letters.next().into_iter().flat_map(char::to_uppercase).chain(letters));
    }
    let can_start = unicode_ident::is_xid_start(camel.chars().next()?);
    Some(if can_start { camel } else { format!("_{camel}") })
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_name_gets_a_variant_of_its_own() {
        let names = ["leaf", "go_left", "two words", "7", "+", "self", "a", "A", "At4", "ß"];
        let variants = super::variants(&names, proc_macro2::Span::call_site());
        let variants: Vec<_> = variants.iter().map(ToString::to_string).collect();
        let expected = ["Leaf", "GoLeft", "TwoWords", "_7", "At4", "At5", "A", "At7", "At8", "SS"];
        assert_eq!(variants, expected);
    }
}
