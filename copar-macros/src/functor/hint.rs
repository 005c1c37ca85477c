//! What to write in place of a Rust type that holds states, such as `Option<X>`.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericArgument, PathArguments, Type};

use crate::tokens::{is_word, starts_with_colons, trees, type_text};

/// The message for a type that has `X` in it.
pub fn for_type(tokens: &TokenStream) -> Option<String> {
    let ty: Type = syn::parse2(tokens.clone()).ok().filter(|_| holds_state(tokens))?;
    let advice = match (functor(&ty), outermost(&ty)) {
        (Some(best), Some((name, arguments))) => {
            let parts: Vec<_> = arguments.into_iter().filter_map(operand).collect();
            match (name.as_str(), &parts[..]) {
                ("Vec" | "VecDeque", [item]) => {
                    format!("`{best}`, or `P({item})` if order and repeats do not count")
                }
                ("HashMap" | "BTreeMap", [key, item, ..]) => {
                    format!("`{best}`, or `(1 + {item})^{key}` if `{key}` is `Finite`")
                }
                _ => format!("`{best}`"),
            }
        }
        (Some(best), None) => format!("`{best}`"),
        (None, _) => "a functor with parentheses, as in `P(X)`, `Seq(X)` or `Mine(X)`".to_owned(),
    };
    Some(format!(
        "`{}` is a Rust type, so it would be a label and cannot hold states: write {advice}\n\
         (a type of your own that is called `X` needs a path, as in `self::X`)",
        type_text(&ty)
    ))
}

/// Whether `X` occurs by itself, and not as a segment of a path.
fn holds_state(tokens: &TokenStream) -> bool {
    let trees = trees(tokens.clone());
    trees.iter().enumerate().any(|(at, tree)| match tree {
        TokenTree::Group(group) => holds_state(&group.stream()),
        _ => {
            is_word(tree, "X")
                && !starts_with_colons(&trees[at + 1..])
                && !starts_with_colons(&trees[at.saturating_sub(2)..])
        }
    })
}

/// The last name in the path of a type, and the types that it is given.
fn outermost(ty: &Type) -> Option<(String, Vec<&Type>)> {
    let Type::Path(path) = ty else { return None };
    let last = path.path.segments.last()?;
    let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
    let types = list.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    Some((last.ident.to_string(), types.collect()))
}

/// The expression that means what the type seems to mean.
fn functor(ty: &Type) -> Option<String> {
    let text = type_text(ty);
    if text == "X" || !holds_state(&ty.to_token_stream()) {
        return Some(text);
    }
    Some(match ty {
        Type::Group(inner) => functor(&inner.elem)?,
        Type::Paren(inner) => functor(&inner.elem)?,
        Type::Reference(inner) => functor(&inner.elem)?,
        Type::Slice(slice) => format!("Seq({})", functor(&slice.elem)?),
        Type::Array(array) => format!("{}^{}", operand(&array.elem)?, type_text(&array.len)),
        Type::Tuple(tuple) => {
            tuple.elems.iter().map(operand).collect::<Option<Vec<_>>>()?.join(" * ")
        }
        _ => {
            let (name, arguments) = outermost(ty)?;
            match (name.as_str(), &arguments[..]) {
                ("Box" | "Rc" | "Arc", [inner]) => functor(inner)?,
                ("Option", [inner]) => format!("1 + {}", operand(inner)?),
                ("Result", [ok, error]) => format!("{} + {}", operand(ok)?, operand(error)?),
                ("Vec" | "VecDeque", [item]) => format!("Seq({})", functor(item)?),
                ("HashSet" | "BTreeSet", [item, ..]) => format!("P({})", functor(item)?),
                ("HashMap" | "BTreeMap", [key, item, ..]) => {
                    format!("P({} * {})", operand(key)?, operand(item)?)
                }
                _ => return None,
            }
        }
    })
}

/// The same, fit to stand beside an operator.
fn operand(ty: &Type) -> Option<String> {
    let (text, mut depth) = (functor(ty)?, 0);
    let is_compound = text.chars().any(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && matches!(c, '+' | '*')
    });
    Some(if is_compound { format!("({text})") } else { text })
}

#[cfg(test)]
mod tests {
    #[test]
    fn nested_types_are_translated_whole() {
        let functor = |text| super::functor(&syn::parse_str(text).unwrap());
        assert_eq!(functor("Vec<(Vec<u8>, Option<Box<X>>)>").unwrap(), "Seq(Vec<u8> * (1 + X))");
        assert_eq!(functor("std::collections::BTreeSet<[X; 2]>").unwrap(), "P(X^2)");
        assert_eq!(functor("Mine<X>"), None);
    }

    #[test]
    fn a_path_through_x_is_a_label() {
        for text in ["Vec<self::X>", "X::Label", "Vec<u8>"] {
            assert_eq!(super::for_type(&text.parse().unwrap()), None);
        }
    }
}
