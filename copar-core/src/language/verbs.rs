//! From a typed automaton to the arrays, and back.

use std::sync::Arc;

use super::automaton::{Automaton, Steps};
use super::letters::{Letters, cut};
use super::nfa::{Nfa, live, restrict};
use super::outputs::{Algebra, Join, NEUTRAL};
use super::subsets::Subsets;
use super::table::Table;
use super::word::{Word, run};
use super::{equality, inclusion};
use crate::bitset::BitSet;
use crate::buckets::Buckets;
use crate::encoding::{Span, Symbol};
use crate::explain::{Start, Verdict};
use crate::job::Job;
use crate::refine::{ClassMap, Effort};
use crate::system::{Frame, Initial};
use crate::transitions::{FIRST_LABEL, Shape, Transitions, known_labels, misfit};
use crate::{Coalgebra, Error, ErrorKind, Partition, Reduction, State};

/// One of the three equivalences.
pub struct View<O> {
    pub(crate) name: &'static str,
    /// What every state gives, for traces.
    pub(crate) yes: Option<O>,
    pub(crate) needs_silence: bool,
}

/// A typed automaton on its way through the arrays.
pub(crate) struct Work<'j, 'a, F: Automaton> {
    job: &'j Job<'a, F>,
    algebra: Algebra<F::Output>,
    /// What its labels stand for, if they are ranges.
    spans: Option<Vec<Span>>,
    silent: Vec<u32>,
    has_outputs: bool,
    /// The arrays as they were read, with the first state that has each output.
    system: Transitions,
    /// For each state, the number of its output.
    outputs: Vec<u32>,
}

impl<'j, 'a, F: Automaton> Work<'j, 'a, F> {
    pub(crate) fn new(
        job: &'j Job<'a, F>,
        View { name, yes, needs_silence }: View<F::Output>,
    ) -> Result<Self, Error> {
        job.inspect(|root| {
            let shape = Shape::of(root).filter(|shape| yes.is_none() || shape.has_traces());
            let shape = shape.ok_or_else(|| misfit(name, root))?;
            let silent =
                shape.layout.as_ref().map(|layout| job.silent_labels(name, layout, needs_silence));
            let silent = known_labels(root, &silent.transpose()?.unwrap_or_default());
            let system = shape.read(job.system.state_count(), &silent, job.pulse)?;
            let (expr, mut outputs) = (job.system.expr(), Vec::with_capacity(system.states()));
            let mut algebra = F::algebra(&expr);
            for (state, &first) in (0..).zip(&system.outputs) {
                let own =
                    || yes.clone().unwrap_or_else(|| F::output(&job.system.column, &expr, state));
                outputs.push(if first == state {
                    algebra.values.intern(own())
                } else {
                    outputs[first as usize]
                });
            }
            let (spans, has_outputs) = (
                shape.spans().map(<[_]>::to_vec),
                yes.is_none() && !shape.outputs.factors.is_empty(),
            );
            Ok(Self { job, algebra, spans, silent, has_outputs, system, outputs })
        })
    }

    fn initial(&self) -> Result<Vec<u32>, Error> {
        let initial = &self.job.system.frame.initial;
        check_is_set(initial.weights().is_none_or(|weights| weights.len() == 1))?;
        Ok(initial.states().iter().map(|state| state.0).collect())
    }

    fn start(&self) -> Result<Vec<Vec<u32>>, Error> {
        match self.initial()? {
            start if start.is_empty() => {
                Err(Error::new(ErrorKind::State, "the automaton has no initial state"))
            }
            start => Ok(vec![start]),
        }
    }

    /// Takes the arrays, with disjoint labels. From now on `spans` has the ranges of those.
    fn nfa(&mut self, starts: Vec<Vec<u32>>) -> Result<Nfa, Error> {
        let mut system = std::mem::replace(&mut self.system, Transitions::new(0));
        system.outputs.clone_from(&self.outputs);
        if let Some(spans) = &mut self.spans {
            (system, *spans) = cut(&system, spans)?;
        }
        Ok(Nfa { system, starts })
    }

    /// The same languages with as few states and letters as is cheap to find.
    fn shrunk(&mut self, starts: Vec<Vec<u32>>) -> Result<(Nfa, Letters), Error> {
        let mut nfa = self.nfa(starts)?;
        // Where every state accepts, trimming would only reorder them.
        if self.has_outputs {
            nfa = nfa.trimmed();
        }
        if self.algebra.is_idempotent() {
            nfa = nfa.merged(self.job.options, self.job.pulse)?;
        }
        let (system, letters) = Letters::merge(&nfa.system);
        Ok((Nfa { system, ..nfa }, letters))
    }

    fn subsets<'s>(&'s mut self, nfa: &'s Transitions, stage: &'static str) -> Subsets<'s> {
        Subsets::new(
            nfa,
            &mut self.algebra,
            self.job.options.most_sets(),
            self.job.pulse.during(stage),
        )
    }

    /// The minimal DFA, in which each start is one state, or none if its language is empty.
    fn minimal(&mut self, starts: Vec<Vec<u32>>) -> Result<(Nfa, Letters), Error> {
        let (nfa, letters) = self.shrunk(starts)?;
        let mut sets = self.subsets(&nfa.system, "determinizing");
        let starts = nfa.starts.into_iter().map(|mut start| Ok(vec![sets.intern(&mut start)?]));
        let (starts, system) = (starts.collect::<Result<_, Error>>()?, sets.finish()?.0);
        let mut dfa = Nfa { system, starts };
        // Outputs that are not idempotent can cancel.
        if !self.algebra.is_idempotent() {
            dfa = dfa.trimmed();
        }
        Ok((dfa.merged(self.job.options, self.job.pulse)?.trimmed(), letters))
    }

    /// The numbers of the first and the last letter that a label stands for.
    fn range(&self, label: u32) -> (u32, u32) {
        let number = label - FIRST_LABEL;
        self.spans.as_ref().and_then(|spans| spans[number as usize].0).unwrap_or((number, number))
    }

    /// An automaton without states gets one, for the empty language.
    fn build(
        &self,
        mut flat: Transitions,
        frame: Option<Frame>,
    ) -> Result<Coalgebra<F::Partial>, Error> {
        if flat.states() == 0 && frame.is_none() {
            flat.close_state(NEUTRAL);
        }
        let (system, spans) = (self.job.system, self.spans.as_deref().unwrap_or_default());
        let (column, expr) = F::rebuild(
            &system.column,
            &system.expr(),
            Steps { flat: &flat, spans },
            &self.algebra.values,
        )?;
        let frame = frame.unwrap_or_else(|| Frame {
            initial: Initial::of_states([State(0)]),
            ..Frame::new(flat.states())
        });
        Ok(Coalgebra { column, frame: Frame { expr: expr.map(Arc::new), ..frame } })
    }

    pub(crate) fn minimize(mut self) -> Result<Coalgebra<F::Partial>, Error> {
        let (dfa, letters) = self.minimal(self.start()?)?;
        self.job.pulse.during("merging").beat(0, dfa.system.states())?;
        self.build(letters.expand(&dfa.system)?, None)
    }

    pub(crate) fn partition(mut self) -> Result<Partition, Error> {
        let states = self.system.states() as u32;
        let (dfa, _) = self.minimal((0..states).map(|state| vec![state]).collect())?;
        let mut seen = crate::table::Table::default();
        let classes = dfa.starts.iter().map(|start| seen.intern(start)).collect();
        Ok(Partition::coarser(classes, &self.job.system.frame, Effort::default()))
    }

    pub(crate) fn determinize(mut self) -> Result<(Coalgebra<F::Partial>, Buckets<u32>), Error> {
        let Nfa { system, mut starts } = self.nfa(self.start()?)?;
        let all: Vec<_> = (0..system.states() as u32).collect();
        let (system, letters) = Letters::merge(&restrict(&system, &all, |_| true).0);
        let mut sets = self.subsets(&system, "determinizing");
        sets.intern(&mut starts[0])?;
        let (dfa, members) = sets.finish()?;
        Ok((self.build(letters.expand(&dfa)?, None)?, members))
    }

    pub(crate) fn trim(mut self) -> Result<Reduction<F::Partial>, Error> {
        let mut initial = self.initial()?;
        std::mem::swap(&mut self.system.outputs, &mut self.outputs);
        let (live, mut kept) = (live(&self.system), Vec::new());
        live.list(&mut kept);
        let dead =
            initial.first().copied().filter(|_| !initial.iter().any(|&state| live.contains(state)));
        initial.retain(|&state| live.contains(state) || Some(state) == dead);
        dead.inspect(|&dead| kept.insert(kept.partition_point(|&state| state < dead), dead));
        let (flat, numbers) = restrict(&self.system, &kept, |step| live.contains(step.target));
        let old = &self.job.system.frame;
        let frame =
            Frame { initial: Initial::of_states(initial.into_iter().map(State)), ..old.clone() };
        let system = self.build(flat, Some(frame.restrict(&kept, &numbers)))?;
        Ok(Reduction { system, map: ClassMap::keeping(&kept, old.states) })
    }

    pub(crate) fn table(mut self) -> Result<Table<F::Letter, F::Output>, Error>
    where
        F::Letter: Symbol,
    {
        let (dfa, Letters(classes)) = self.minimal(self.start()?)?;
        let (system, expr) = (self.job.system, self.job.system.expr());
        let letter = |number| F::letter(&system.column, &expr, number).into();
        let mut ranges = Vec::new();
        for class in FIRST_LABEL..dfa.system.labels as u32 {
            for (first, last) in classes[class].iter().map(|&label| self.range(label)) {
                ranges.push((letter(first), letter(last), class));
            }
        }
        Table::new(&dfa.system, ranges, &self.algebra.values)
    }

    /// Whether the sides have one language or, for an inclusion, the first has no more than the second.
    pub(crate) fn decide(mut self, start: &Start, is_inclusion: bool) -> Result<Verdict, Error> {
        check_is_set(matches!(start, Start::Sets(_)))?;
        if !self.algebra.is_idempotent() {
            let message =
                "languages can be compared only if adding an output to itself changes nothing";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let firsts = self.system.outputs.clone();
        let (nfa, Letters(classes)) = self.shrunk(start.states().map(<[_]>::to_vec).into())?;
        let search =
            if is_inclusion { inclusion::counterexample } else { equality::counterexample };
        let Some(labels) =
            search(&mut self.subsets(&nfa.system, "comparing"), &nfa.starts[0], &nfa.starts[1])?
        else {
            return Ok(Verdict(None));
        };
        let numbers: Vec<_> = labels.iter().map(|label| label - FIRST_LABEL).collect();
        let mut seen = BitSet::empty(nfa.system.states());
        let [first, second] = [0, 1].map(|side| {
            let ends = run(&nfa.system, None, &nfa.starts[side], &numbers, &mut seen);
            ends.iter().fold(NEUTRAL, |all, &state| {
                self.algebra.join(all, nfa.system.outputs[state as usize])
            })
        });
        let is_of_second = self.algebra.is_below(first, second);
        let bound = if is_of_second { first } else { second };
        let ends = (0..).zip(firsts).filter(|&(state, first)| {
            state == first && !self.algebra.is_below(self.outputs[state as usize], bound)
        });
        let ends = ends.map(|(state, _)| state).collect();
        let letters = labels.iter().map(|&label| self.range(classes[label][0]).0).collect();
        let is_negated = is_of_second && start.pair().is_some();
        Ok(Verdict(Some(Box::new(Word {
            letters,
            silent: self.silent,
            ends: self.has_outputs.then_some(ends),
            is_negated,
        }))))
    }
}

#[inline]
fn check_is_set(is_set: bool) -> Result<(), Error> {
    let message = "an automaton starts in a set of states, not in a distribution";
    is_set.then_some(()).ok_or_else(|| Error::new(ErrorKind::State, message))
}
