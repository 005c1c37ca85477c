//! Brings a collection into normal form: groups the edges of each row by item, and merges each group.

use std::ops::Range;

use super::exact::Exact;
use super::merger::Merger;
use crate::column::storage::column::{Column, LayerVisitor};
use crate::column::storage::edges::{Edges, Route};
use crate::column::storage::ids::Ids;
use crate::column::storage::offsets::Offsets;
use crate::column::storage::repeats::Repeats;
use crate::column::storage::rows::{Rows, batch_size};
use crate::column::storage::scratch::Scratch;
use crate::table::Table;
use crate::{Merge, parallel};

/// The rows that `merge` changes, in ascending order.
#[derive(Default)]
struct Patch {
    /// Each row, and the end of its edges in the two lists.
    rows: Vec<(u32, u32)>,
    items: Vec<u32>,
    labels: Vec<u32>,
}

/// Merges the edges of a range of rows.
#[repr(align(128))]
struct Normalizer<'a, E: Merge> {
    edges: &'a Edges<E>,
    merger: Merger<'a, E>,
    labels: Vec<u32>,
    patch: Patch,
}

/// Brings every value into normal form: the edges to equal items are merged.
pub(crate) fn normalize(column: &mut impl Column) {
    column.for_each_layer(&mut MergeEdges);
}

/// Merges the edges of each row, given that the items are in normal form.
struct MergeEdges;

impl LayerVisitor for MergeEdges {
    fn visit<E: Merge, C: Column>(&mut self, edges: &mut Edges<E>, items: &mut C) {
        if E::IS_SEQUENCE {
            return;
        }
        let rows = edges.offsets.rows();
        let cells = rows + items.size().cells;
        let (threads, step) = (parallel::threads_for(cells), batch_size(rows, cells));
        let mut normalizers = Vec::with_capacity(threads);
        normalizers.resize_with(threads, || Normalizer::new(edges));
        parallel::each(&mut normalizers, |index, normalizer| {
            let (mut scratch, mut codes) = (Scratch::default(), Vec::new());
            let Range { mut start, end } = parallel::share_of(rows, index, threads);
            while start < end {
                let (batch, offsets) = (start..end.min(start + step), &edges.offsets.0);
                let span = Rows::Span { start: offsets[batch.start], end: offsets[batch.end] };
                codes.resize(span.len(), 0);
                items.evaluate(span, &mut Exact::of_states(&mut scratch), &mut codes);
                normalizer.merge_batch(batch, &codes, &mut scratch.repeats);
                start += step;
            }
        });
        let patches = Normalizer::patches(normalizers);
        if let Some(kept) = edges.apply(patches) {
            items.keep(&kept);
        }
    }
}

impl<'a, E: Merge> Normalizer<'a, E> {
    fn new(edges: &'a Edges<E>) -> Self {
        let merger = Merger::new(&edges.labels.table);
        Self { edges, merger, labels: Vec::new(), patch: Patch::default() }
    }

    /// The changes, each with the labels that it numbers from the end of the table on.
    fn patches(all: Vec<Self>) -> Vec<(Patch, Table<E::Label>)> {
        let mut patches = Vec::new();
        for Self { patch, merger, .. } in all.into_iter().filter(|each| !each.patch.rows.is_empty())
        {
            patches.push((patch, merger.novel));
        }
        patches
    }

    /// Merges some rows, given the exact codes of their items.
    fn merge_batch(&mut self, rows: Range<usize>, codes: &[u64], repeats: &mut Repeats) {
        let Self { edges, merger, labels, patch } = self;
        let (base, loose) = (edges.offsets.0[rows.start] as usize, edges.has_loose_label);
        let is_set = matches!(edges.route(), Route::Set) && !loose;
        for row in rows {
            let span = edges.offsets.of(row);
            let items = &codes[span.start - base..span.end - base];
            if !loose && !repeats.any_in(items) {
                continue;
            }
            labels.resize(span.len(), 0);
            edges.labels.ids.copy(Rows::span(span.clone()), labels);
            let mut emit = |position: usize, label| patch.push(span.start + position, label);
            if is_set {
                repeats.for_each_distinct(items, |position| emit(position, 0));
            } else {
                merger.merge_row((items, labels), loose, repeats, emit);
            }
            patch.close_row(row, span, labels);
        }
    }
}

impl Patch {
    #[inline]
    fn push(&mut self, item: usize, label: u32) {
        self.items.push(item as u32);
        self.labels.push(label);
    }

    /// Keeps the edges that were pushed last as the new ones of a row, unless they are its old ones.
    fn close_row(&mut self, row: usize, old_items: Range<usize>, old_labels: &[u32]) {
        let start = self.rows.last().map_or(0, |&(_, end)| end as usize);
        let items = self.items[start..].iter().map(|&item| item as usize);
        if self.labels[start..].iter().eq(old_labels) && items.eq(old_items) {
            self.items.truncate(start);
            self.labels.truncate(start);
        } else {
            self.rows.push((row as u32, self.items.len() as u32));
        }
    }
}

impl<E: Merge> Edges<E> {
    /// Changes the rows. If any does change, returns for each new edge the old one with its item.
    fn apply(&mut self, pieces: Vec<(Patch, Table<E::Label>)>) -> Option<Vec<Range<u32>>> {
        let (known, mut patches) = (self.labels.table.len(), Vec::new());
        for (mut patch, novel) in pieces {
            let mut ids: Vec<u32> = (0..known as u32).collect();
            novel.into_vec().into_iter().for_each(|label| ids.push(self.intern(label)));
            parallel::rename(&mut patch.labels, &ids);
            patches.push(patch);
        }
        self.has_loose_label = false;
        (!patches.is_empty()).then(|| splice(&patches, &mut self.offsets, &mut self.labels.ids))
    }
}

fn splice(patches: &[Patch], offsets: &mut Offsets, labels: &mut Ids) -> Vec<Range<u32>> {
    let (old_offsets, old_labels) = (std::mem::take(offsets), std::mem::take(labels));
    let mut runs = Vec::<Range<u32>>::new();
    let mut keep = |run: Range<u32>| match runs.last_mut() {
        Some(last) if last.end == run.start => last.end = run.end,
        _ => runs.extend(Some(run).filter(|run| !run.is_empty())),
    };
    let changed = patches.iter().flat_map(|patch| {
        let starts = std::iter::once(0).chain(patch.rows.iter().map(|&(_, end)| end as usize));
        patch.rows.iter().zip(starts).map(|(&(row, end), start)| {
            (
                row as usize,
                Some((&patch.items[start..end as usize], &patch.labels[start..end as usize])),
            )
        })
    });
    for (row, edges) in changed.chain([(old_offsets.rows(), None)]) {
        let kept = old_offsets.0[offsets.rows()]..old_offsets.0[row];
        offsets.extend(old_offsets.lengths(offsets.rows()..row));
        labels.extend(kept.clone().map(|edge| old_labels.get(edge as usize)));
        keep(kept);
        if let Some((new_items, new_labels)) = edges {
            new_items.iter().for_each(|&item| keep(item..item + 1));
            labels.extend(new_labels.iter().copied());
            offsets.0.push(labels.len() as u32);
        }
    }
    runs
}
