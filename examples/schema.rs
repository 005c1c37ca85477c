//! Merges the recursive types of a small schema language, and checks the result against a naive loop.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use copar_core::{Coalgebra, Error, Id, Node, State, dedup};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Id)]
struct TypeId(u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash, Node)]
#[copar(id = TypeId)]
enum Type {
    Null,
    Scalar(&'static str),
    List(TypeId),
    Record(BTreeMap<&'static str, TypeId>),
    OneOf(BTreeSet<TypeId>),
}

const SCHEMA: &str = "
    null = null
    text = scalar string
    number = scalar int
    comment = record body:text replies:comments
    comments = list comment
    post = record body:text replies:answers
    answers = list answer
    answer = record body:text replies:posts
    posts = list post
    score = record body:number replies:scores
    scores = list score
    anything = oneof null comment post answer
    maybe_post = oneof post null";

fn parse() -> (Vec<&'static str>, Vec<Type>) {
    let lines: Vec<Vec<_>> =
        SCHEMA.trim().lines().map(|line| line.split_whitespace().collect()).collect();
    let names: Vec<_> = lines.iter().map(|words| words[0]).collect();
    let id = |name: &str| {
        TypeId(names.iter().position(|it| *it == name).expect("a declared name") as u32)
    };
    let types = lines.iter().map(|words| match (words[2], &words[3..]) {
        ("scalar", [name]) => Type::Scalar(name),
        ("list", [item]) => Type::List(id(item)),
        ("record", fields) => Type::Record(
            fields
                .iter()
                .filter_map(|it| it.split_once(':'))
                .map(|(name, ty)| (name, id(ty)))
                .collect(),
        ),
        ("oneof", cases) => Type::OneOf(cases.iter().map(|case| id(case)).collect()),
        _ => Type::Null,
    });
    (names.clone(), types.collect())
}

/// Starts with all types equal, and tells them apart until nothing changes.
fn naive(types: &[Type]) -> Vec<TypeId> {
    let mut ids = vec![TypeId(0); types.len()];
    loop {
        let (new, mut seen) = (|id: &TypeId| ids[id.index()], HashMap::new());
        let number = |ty: &Type| {
            let renamed = match ty {
                Type::List(item) => Type::List(new(item)),
                Type::Record(fields) => {
                    Type::Record(fields.iter().map(|(name, ty)| (*name, new(ty))).collect())
                }
                Type::OneOf(cases) => Type::OneOf(cases.iter().map(new).collect()),
                plain => plain.clone(),
            };
            let next = TypeId(seen.len() as u32);
            *seen.entry(renamed).or_insert(next)
        };
        let next: Vec<_> = types.iter().map(number).collect();
        if next == ids {
            return ids;
        }
        ids = next;
    }
}

fn main() -> Result<(), Error> {
    let (names, types) = parse();
    let (merged, new_ids) = dedup(&types)?;
    assert_eq!(new_ids, naive(&types));
    for (index, ty) in merged.iter().enumerate() {
        let members = names.iter().zip(&new_ids).filter(|(_, id)| id.index() == index);
        println!("{index}: {ty:?} for {:?}", Vec::from_iter(members.map(|(name, _)| name)));
    }

    let system = Coalgebra::from_nodes(&types)?;
    let reason = system.compare_states(State::new(4), State::new(10))?.reason();
    println!("`comments` are no `scores`. {}", reason.expect("their bodies differ"));
    Ok(())
}

#[test]
fn agrees_with_the_naive_loop() -> Result<(), Error> {
    main()
}
