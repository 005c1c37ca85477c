//! The parts of formulas, each stored once.

use std::collections::BTreeMap;

use crate::column::{Content, Outline};
use crate::table::Table;

/// The number of a statement. It is higher than those of the statements below it.
pub(crate) type Id = u32;

pub(crate) const TRUE: Id = 0;

/// A statement about a value at some [`Outline`]. One about a state is one about that state's value.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Statement {
    All(Box<[Id]>),
    Not(Id),
    /// The value has this tag.
    Tag(u32),
    /// The value has a part with this index, and that satisfies a statement.
    Part(u32, Id),
    /// Some member of the set satisfies a statement, or none does.
    Member {
        exists: bool,
        such_that: Id,
    },
    /// The labels on the edges to the items that satisfy a statement merge to the same as the first bag.
    /// The second is there for the reader: it is what the other side has, and merges differently.
    Weight {
        of: Id,
        bags: Box<[Vec<u32>; 2]>,
    },
}

#[derive(Clone)]
pub(super) struct Statements(Table<Statement>);

impl Default for Statements {
    fn default() -> Self {
        let mut table = Table::default();
        table.add(Statement::All(Box::default()));
        Self(table)
    }
}

impl std::ops::Index<Id> for Statements {
    type Output = Statement;

    fn index(&self, id: Id) -> &Statement {
        &self.0[id as usize]
    }
}

impl Statements {
    pub(super) fn add(&mut self, statement: Statement) -> Id {
        self.0.intern(statement)
    }

    /// The negation. Of a factor, which is always there, it is said inside that factor.
    pub(super) fn not(&mut self, place: &Outline<'_>, id: Id) -> Id {
        let negation = match self[id] {
            Statement::Not(id) => return id,
            Statement::Member { exists, such_that } => {
                Statement::Member { exists: !exists, such_that }
            }
            Statement::Part(index, id) if matches!(place.content, Content::Tuple) => {
                Statement::Part(index, self.not(place.child(index as usize), id))
            }
            _ => Statement::Not(id),
        };
        self.add(negation)
    }

    /// The conjunction, in which whatever is said of one part stands together.
    pub(super) fn all(&mut self, place: &Outline<'_>, conjuncts: Vec<Id>) -> Id {
        if let [only] = conjuncts[..] {
            return only;
        }
        let (mut joined, mut parts) = (Vec::new(), BTreeMap::<u32, Vec<Id>>::new());
        for conjunct in conjuncts {
            match self[conjunct] {
                Statement::Part(index, id) if !place.is_state() => {
                    parts.entry(index).or_default().push(id)
                }
                _ => joined.push(conjunct),
            }
        }
        joined.sort_unstable();
        for (index, conjuncts) in parts {
            let part = self.all(place.child(index as usize), conjuncts);
            joined.push(self.add(Statement::Part(index, part)));
        }
        if let [only] = joined[..] { only } else { self.add(Statement::All(joined.into())) }
    }

    /// The operands of a conjunction; of any other statement, itself.
    pub(super) fn conjuncts<'a>(&'a self, id: &'a Id) -> &'a [Id] {
        match &self[*id] {
            Statement::All(conjuncts) => conjuncts,
            _ => std::slice::from_ref(id),
        }
    }

    /// The labels that a formula asks of a transition, as `spell` has them, and its other conjuncts.
    pub(super) fn labels_and_rest(
        &self,
        item: &Outline<'_>,
        id: Id,
        spell: fn(&Outline<'_>, u32) -> String,
    ) -> (Vec<String>, Vec<Id>) {
        let (mut labels, mut rest) = (Vec::new(), Vec::new());
        for &conjunct in self.conjuncts(&id) {
            if let Statement::Part(index, id) = self[conjunct]
                && item.label_factors().any(|factor| factor == index as usize)
                && let Statement::Tag(number) = self[id]
            {
                labels.push(spell(item.child(index as usize), number));
            } else {
                rest.push(conjunct);
            }
        }
        (labels, rest)
    }

    /// The labels that a formula asks of a transition, and what it asks of the target.
    pub(super) fn transition(
        &self,
        item: &Outline<'_>,
        id: Id,
        spell: fn(&Outline<'_>, u32) -> String,
    ) -> (Vec<String>, Id) {
        if item.is_state() {
            return (Vec::new(), id);
        }
        let (labels, rest) = self.labels_and_rest(item, id, spell);
        match rest.first().map(|&id| &self[id]) {
            Some(&Statement::Part(_, target)) => (labels, target),
            _ => (labels, TRUE),
        }
    }

    /// Visits what a statement says of the states in a value. It recurs no deeper than the functor.
    pub(super) fn for_each_next(&self, place: &Outline<'_>, id: Id, visit: &mut impl FnMut(Id)) {
        let (child, id) = match self[id] {
            Statement::All(ref ids) => {
                return ids.iter().for_each(|&id| self.for_each_next(place, id, visit));
            }
            Statement::Not(id) => return self.for_each_next(place, id, visit),
            Statement::Tag(_) => return,
            Statement::Part(index, id) => (place.child(index as usize), id),
            Statement::Member { such_that: id, .. } | Statement::Weight { of: id, .. } => {
                (place.child(0), id)
            }
        };
        if child.is_state() { visit(id) } else { self.for_each_next(child, id, visit) }
    }

    /// For each statement up to `top`, how often the formula `top` says it of a state. Itself counts once.
    pub(super) fn uses(&self, root: &Outline<'_>, top: Id) -> Vec<u32> {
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
    pub(super) fn depth(&self, root: &Outline<'_>, top: Id) -> usize {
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
