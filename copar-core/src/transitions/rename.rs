//! Renames the labels of transitions without taking their values apart.

use super::dynamic::table_of_labels;
use super::flat::{FIRST_LABEL, Transitions};
use super::layout::Layout;
use super::typed::{Labelled, TransitionSystem};
use crate::column::{AnyConstant, ByDisplay, Ids, LabelColumn, Outline, normalize};
use crate::system::Frame;
use crate::watch::Pulse;
use crate::{Coalgebra, Dynamic, Functor};

impl LabelColumn<String> {
    #[inline]
    pub(crate) fn rename_labels(&mut self, rename: &mut dyn FnMut(&str) -> String) {
        let old = std::mem::take(&mut self.table);
        let numbers: Vec<_> = old.iter().map(|label| self.table.intern(rename(label))).collect();
        let mut ids = Ids::default();
        ids.extend(self.ids.iter().map(|id| numbers[id as usize]));
        self.ids = ids;
    }
}

impl<F: Functor> Coalgebra<F> {
    /// After a change to its labels, it is another system.
    pub(crate) fn renormalize(&mut self) {
        normalize(&mut self.column);
        self.frame.identity = Frame::new(0).identity;
    }
}

impl Coalgebra<Dynamic> {
    /// The labels that some transition has, or `None` if transitions have none.
    #[inline]
    pub(crate) fn actions(&self) -> Option<Vec<String>> {
        let expr = self.expr();
        let root = Outline::of::<ByDisplay>(&self.column, &expr);
        if let Some(layout) = Layout::of(&root) {
            let place = layout.label_place()?;
            return Some(layout.used_labels().iter().map(|&it| place.name(it as usize)).collect());
        }
        match table_of_labels(&mut self.column.clone(), false)? {
            AnyConstant::Text(labels) => Some(labels.table.to_vec()),
            _ => None,
        }
    }

    /// Gives back a new label that the functor does not list, and then changes nothing.
    #[inline]
    pub(crate) fn rename_actions(
        &mut self,
        rename: &mut dyn FnMut(&str) -> String,
    ) -> Result<(), String> {
        if let Some(AnyConstant::Text(labels)) = table_of_labels(&mut self.column, false) {
            labels.rename_labels(rename);
            self.renormalize();
            return Ok(());
        }
        let (expr, mut column) = (self.expr().into_owned(), self.column.clone());
        let root = Outline::of::<ByDisplay>(&self.column, &expr);
        let Some((layout, place)) =
            Layout::of(&root).and_then(|it| it.label_place().map(|place| (it, place)))
        else {
            return Ok(());
        };
        let (used, mut numbers) = (layout.used_labels(), Vec::new());
        for &label in &used {
            let (old, new) = (place.name(label as usize), rename(&place.name(label as usize)));
            let number =
                if old == new { Some(label) } else { Dynamic::number(&mut column, &expr, &new) };
            numbers.push(FIRST_LABEL + number.ok_or(new)?);
        }
        let old = Pulse::unwatched(|pulse| layout.read(self.frame.states, &[], pulse));
        let (mut new, mut row) = (Transitions::new(old.labels), Vec::new());
        for (state, &output) in (0..).zip(&old.outputs) {
            row.extend_from_slice(&old.steps[state]);
            for step in &mut row {
                step.label = numbers[used.partition_point(|&it| FIRST_LABEL + it < step.label)];
            }
            new.push_state(output, &mut row);
        }
        drop(layout);
        drop(root);
        self.column = Dynamic::rebuild(&column, &new, 0);
        self.renormalize();
        Ok(())
    }
}
