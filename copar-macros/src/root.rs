//! The path by which a derive reaches `copar-core`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

const CORE: &str = "copar_core";

/// A derive has no `$crate`, but it runs inside the compiler, whose arguments name each dependency.
pub fn linked_root() -> TokenStream {
    let arguments: Vec<_> = std::env::args_os().flat_map(|text| text.into_string()).collect();
    let name = Ident::new(linked_name(&arguments).unwrap_or(CORE), Span::call_site());
    quote!(::#name)
}

/// The `name` of `--extern name=…/libcopar_core-….rlib`.
fn linked_name(arguments: &[String]) -> Option<&str> {
    arguments.windows(2).filter(|pair| pair[0] == "--extern").find_map(|pair| {
        let (name, path) = pair[1].split_once('=')?;
        let file = std::path::Path::new(path).file_stem()?.to_str()?;
        let library = file.strip_prefix("lib")?.split('-').next()?;
        (library == CORE && syn::parse_str::<Ident>(name).is_ok()).then_some(name)
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_renamed_dependency_is_found() {
        let line =
            "rustc --extern a=/t/libcopar_core_ext-1.rlib --extern b=/t/libcopar_core-2.rmeta";
        let arguments: Vec<_> = line.split(' ').map(String::from).collect();
        assert_eq!(super::linked_name(&arguments), Some("b"));
        assert_eq!(super::linked_name(&arguments[..3]), None);
    }
}
