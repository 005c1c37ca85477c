//! Brings a collection into normal form: groups the edges of each row by item, and merges each group.

use std::ops::Range;

use super::edges::{Offsets, Route};
use super::merger::Merger;
use super::{Column, Edges, Exact, Ids, LayerColumn, Rows, Scratch, batch_size};
use crate::table::Table;
use crate::{Merge, parallel};

/// What `merge` makes of a range of rows.
struct Merged<L> {
    rows: Range<usize>,
    /// `None` as long as every row stays as it is.
    changes: Option<Changes>,
    /// The labels with numbers beyond the table's.
    novel: Table<L>,
}

#[derive(Default)]
struct Changes {
    lengths: Vec<u32>,
    items: Vec<u32>,
    labels: Ids,
}

impl Changes {
    fn keep<E: Merge>(&mut self, edges: &Edges<E>, rows: Range<usize>) {
        let kept = edges.offsets.0[rows.start]..edges.offsets.0[rows.end];
        self.lengths.extend(edges.offsets.lengths(rows));
        self.labels.extend(kept.clone().map(|edge| edges.labels.ids.get(edge as usize)));
        self.items.extend(kept);
    }
}

impl<E: Merge, C: Column> LayerColumn<E, C> {
    /// Merges the edges of each row, given that the items are in normal form.
    pub(super) fn merge_edges(&mut self) {
        let (rows, cells) = (self.edges.offsets.rows(), self.size().cells);
        let merge_rows = |range| self.merge_rows(range, batch_size(rows, cells));
        let pieces: Vec<_> =
            parallel::map_ranges(rows, parallel::threads_for(cells), merge_rows).collect();
        if pieces.iter().any(|piece| piece.changes.is_some()) {
            self.apply(pieces);
        }
        self.edges.has_loose_label = false;
    }

    fn merge_rows(&self, rows: Range<usize>, step: usize) -> Merged<E::Label> {
        let Edges { offsets, has_loose_label: loose, .. } = &self.edges;
        let is_set = matches!(self.edges.route(), Route::Set) && !loose;
        let mut merger = Merger::<E>::new(&self.edges.labels.table);
        let mut scratch = Scratch::default();
        let (mut words, mut labels, mut merged) = (Vec::new(), Vec::new(), Vec::new());
        let mut changes = None::<Changes>;
        for start in rows.clone().step_by(step) {
            let batch = start..rows.end.min(start + step);
            let base = offsets.0[batch.start] as usize;
            let edges = Rows::span(base..offsets.0[batch.end] as usize);
            words.resize(edges.len(), 0);
            labels.resize(edges.len(), 0);
            self.items.evaluate(edges, &mut Exact::of_states(&mut scratch), &mut words);
            self.edges.labels.ids.gather(edges, &mut labels, |label| label);
            for row in batch {
                let Range { start, end } = offsets.of(row);
                let (words, labels) =
                    (&words[start - base..end - base], &labels[start - base..end - base]);
                let mut emit =
                    |position: usize, label| merged.push(((start + position) as u32, label));
                if is_set {
                    scratch.repeats.for_each_distinct(words, |position| emit(position, 0));
                } else {
                    merger.merge_row((words, labels), *loose, &mut scratch.repeats, emit);
                }
                if changes.is_none() && !merged.iter().map(|edge| &edge.1).eq(labels) {
                    changes.insert(Changes::default()).keep(&self.edges, rows.start..row);
                }
                if let Some(changes) = &mut changes {
                    changes.lengths.push(merged.len() as u32);
                    changes.items.extend(merged.iter().map(|edge| edge.0));
                    changes.labels.extend(merged.iter().map(|edge| edge.1));
                }
                merged.clear();
            }
        }
        Merged { rows, changes, novel: merger.novel }
    }

    fn apply(&mut self, pieces: Vec<Merged<E::Label>>) {
        let known = self.edges.labels.table.len() as u32;
        let (mut offsets, mut ids, mut items) = (Offsets::default(), Ids::default(), Vec::new());
        for Merged { rows, changes, novel } in pieces {
            let mut changes = changes.unwrap_or_else(|| {
                let mut unchanged = Changes::default();
                unchanged.keep(&self.edges, rows);
                unchanged
            });
            let novel: Vec<u32> =
                novel.iter().map(|label| self.edges.intern(label.clone())).collect();
            let renumber =
                |id: u32| id.checked_sub(known).map_or(id, |index| novel[index as usize]);
            ids.extend(changes.labels.iter().map(renumber));
            offsets.extend(changes.lengths.into_iter());
            items.append(&mut changes.items);
        }
        (self.edges.offsets, self.edges.labels.ids) = (offsets, ids);
        self.items = self.items.select(Rows::List(&items));
    }
}
