//! The parts of formulas, each stored once.

use std::collections::BTreeMap;

use super::place::Place;
use crate::table::Table;

/// The number of a node. It is higher than those of the nodes below it.
pub(super) type Id = u32;

pub(super) const TRUE: Id = 0;

/// A statement about a value at some [`Place`]. One about a state is one about that state's value.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Node {
    All(Box<[Id]>),
    /// The value has this tag.
    Tag(u32),
    /// The value has a part with this index, and that satisfies a node.
    Part(u32, Id),
    /// Some member of the set satisfies a node, or none does.
    Member {
        exists: bool,
        such_that: Id,
    },
    /// The labels on the edges to the items that satisfy a node merge to the same as the first bag.
    /// The second is there for the reader: it is what the other side has, and merges differently.
    Weight {
        of: Id,
        bags: Box<[Vec<u32>; 2]>,
    },
}

#[derive(Clone)]
pub(super) struct Nodes(Table<Node>);

impl Default for Nodes {
    fn default() -> Self {
        let mut table = Table::default();
        table.add(Node::All(Box::default()));
        Self(table)
    }
}

impl std::ops::Index<Id> for Nodes {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.0[id as usize]
    }
}

impl Nodes {
    pub(super) fn add(&mut self, node: Node) -> Id {
        self.0.intern(node)
    }

    /// The conjunction, in which whatever is said of one part stands together.
    pub(super) fn all(&mut self, place: &Place<'_>, conjuncts: Vec<Id>) -> Id {
        if let [only] = conjuncts[..] {
            return only;
        }
        let (mut joined, mut parts) = (Vec::new(), BTreeMap::<u32, Vec<Id>>::new());
        for conjunct in conjuncts {
            match self[conjunct] {
                Node::Part(index, id) if !place.is_state() => {
                    parts.entry(index).or_default().push(id)
                }
                _ => joined.push(conjunct),
            }
        }
        joined.sort_unstable();
        for (index, conjuncts) in parts {
            let part = self.all(place.child(index as usize), conjuncts);
            joined.push(self.add(Node::Part(index, part)));
        }
        if let [only] = joined[..] { only } else { self.add(Node::All(joined.into())) }
    }

    /// The operands of a conjunction; of any other node, itself.
    pub(super) fn conjuncts<'a>(&'a self, id: &'a Id) -> &'a [Id] {
        match &self[*id] {
            Node::All(conjuncts) => conjuncts,
            _ => std::slice::from_ref(id),
        }
    }

    /// Visits what a node says of the states in a value. It recurs no deeper than the functor.
    pub(super) fn for_each_next(&self, place: &Place<'_>, id: Id, visit: &mut impl FnMut(Id)) {
        let (child, id) = match self[id] {
            Node::All(ref ids) => {
                return ids.iter().for_each(|&id| self.for_each_next(place, id, visit));
            }
            Node::Tag(_) => return,
            Node::Part(index, id) => (place.child(index as usize), id),
            Node::Member { such_that: id, .. } | Node::Weight { of: id, .. } => {
                (place.child(0), id)
            }
        };
        if child.is_state() { visit(id) } else { self.for_each_next(child, id, visit) }
    }

    /// For each node up to `top`, how often the formula `top` says it of a state. Itself counts once.
    pub(super) fn uses(&self, root: &Place<'_>, top: Id) -> Vec<u32> {
        let mut uses = vec![0_u32; top as usize + 1];
        uses[top as usize] = 1;
        for id in (0..=top).rev() {
            if uses[id as usize] > 0 {
                self.for_each_next(root, id, &mut |next| uses[next as usize] += 1);
            }
        }
        uses
    }

    /// Into how many values along a path the formula `top` looks.
    pub(super) fn depth(&self, root: &Place<'_>, top: Id) -> usize {
        let mut depths = self.uses(root, top);
        depths[TRUE as usize] = 0;
        for id in TRUE + 1..=top {
            if depths[id as usize] > 0 {
                let mut below = 0;
                self.for_each_next(root, id, &mut |next| below = below.max(depths[next as usize]));
                depths[id as usize] = below + 1;
            }
        }
        depths[top as usize] as usize
    }
}
