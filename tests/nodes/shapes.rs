//! The kinds of types that can be nodes and ids.

use std::collections::BTreeSet;
use std::marker::PhantomData;
use std::num::NonZeroU32;

use copar_core::nodes::Weighted;
use copar_core::{Coalgebra, ErrorKind, Id, Node, State, dedup, dedup_from};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Id)]
pub struct Small(u8);

#[derive(Clone, Copy, Debug, PartialEq, Id)]
struct Handle<T> {
    number: NonZeroU32,
    of: PhantomData<T>,
}

#[derive(Clone, Copy, Debug, PartialEq, Node)]
pub enum Operator {
    Plus,
    Times,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Span(u32);

#[derive(Debug, PartialEq, Node)]
#[copar(id = Small)]
pub enum Expr {
    Number(f64),
    Binary {
        operator: Operator,
        left: Small,
        right: Small,
        #[copar(skip)]
        line: u32,
    },
    Marked(#[copar(label)] Span, [Small; 0], ()),
    Sum(Weighted<Small, i64>),
}

fn binary(left: u8, right: u8, line: u32) -> Expr {
    Expr::Binary { operator: Operator::Plus, left: Small(left), right: Small(right), line }
}

#[test]
fn labels_count_and_skipped_fields_come_from_the_first_node() {
    let marked = |number| Expr::Marked(Span(number), [], ());
    let (nodes, ids) =
        dedup(&[marked(1), marked(2), marked(1), binary(2, 1, 7), binary(0, 1, 8)]).unwrap();
    assert_eq!(nodes, [marked(1), marked(2), binary(0, 1, 7)]);
    assert_eq!(ids, [0, 1, 0, 2, 2].map(Small));
    assert_eq!(dedup(&[0.0, -0.0, f64::NAN, f64::NAN].map(Expr::Number)).unwrap().0.len(), 3);
    assert_eq!(dedup::<Expr>(&[]).unwrap().0, []);
}

#[test]
fn weights_that_cancel_reach_nothing() {
    let nodes = [
        Expr::Sum(Weighted(vec![(Small(1), 2), (Small(2), -2)])),
        Expr::Number(1.0),
        Expr::Number(1.0),
    ];
    assert_eq!(dedup_from(&nodes, [Small(0)]).unwrap().0, [Expr::Sum(Weighted(vec![]))]);
}

#[test]
fn errors_name_the_node() {
    let error = dedup(&[Expr::Number(1.0), binary(0, 9, 0)]).unwrap_err();
    assert_eq!(error.to_string(), "node 1: the id 9 is out of range: the list has the length 2");
    assert!(
        dedup_from(&[Expr::Number(1.0)], [Small(1)]).unwrap_err().to_string().starts_with("a root")
    );
    let many: Vec<_> = (0..300).map(|number| Expr::Number(number.into())).collect();
    assert_eq!(dedup(&many).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn reasons_have_the_names_of_variants_and_fields() {
    let system =
        Coalgebra::from_nodes(&[binary(2, 2, 0), binary(2, 0, 0), Expr::Number(1.0)]).unwrap();
    let reason =
        system.compare_states(State::new(0), State::new(1)).unwrap().reason().unwrap().to_string();
    assert!(reason.contains("Binary { right: φ1, .. }") && reason.contains("Number"), "{reason}");
}

#[test]
fn types_can_have_parameters() {
    #[derive(Debug, PartialEq, Node)]
    #[copar(id = I)]
    enum Term<'a, I: Ord, Extra, const ARITY: usize> {
        Name(&'a str, #[copar(label)] Extra),
        Apply([I; ARITY], BTreeSet<I>),
    }
    let apply = |id| Term::Apply([Small(id); 2], [Small(0), Small(1)].into());
    let (terms, _) = dedup(&[Term::Name("x", 1), Term::Name("x", 1), apply(0), apply(1)]).unwrap();
    assert_eq!(terms[1..], [Term::Apply([Small(0); 2], [Small(0)].into())]);

    #[derive(Clone, Copy, Debug, PartialEq, Node)]
    #[copar(id = Handle<Ring>)]
    struct Ring(Option<Handle<Ring>>);
    let ring =
        |number| Ring(Some(Handle { number: NonZeroU32::new(number).unwrap(), of: PhantomData }));
    assert_eq!(dedup(&[ring(2), ring(1)]).unwrap().0, [ring(1)]);
}

#[test]
fn a_type_can_be_as_wide_as_a_syntax_tree() {
    macro_rules! wide {
        ($($variant:ident)+; $($field:ident)+) => {
            #[derive(Default, Node)]
            #[copar(id = Small)]
            struct Record { $($field: Option<Small>,)+ }

            #[derive(Node)]
            #[copar(id = Small)]
            enum Wide { Record(Box<Record>), $($variant(Small, u8),)+ }

            let mut nodes = vec![Wide::Record(Box::default()), $(Wide::$variant(Small(0), 1), Wide::$variant(Small(0), 1),)+];
            nodes.extend([$(Wide::Record(Box::new(Record { $field: Some(Small(0)), ..Record::default() })),)+]);
            assert_eq!(dedup(&nodes).unwrap().0.len(), 1 + 40 + 20);
        };
    }
    wide!(A B C D E F G H I J K L M N O P Q R S T U V W X Y Z Aa Ab Ac Ad Ae Af Ag Ah Ai Aj Ak Al Am An; a b c d e f g h i j k l m n o p q r s t);
}
