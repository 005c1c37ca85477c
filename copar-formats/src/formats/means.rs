//! Rewards on branches, of which each choice earns the mean.

use std::ops::Range;

use copar_core::Rational;
use copar_core::format::__kit::{Matrix, Memo};

use crate::failure::Result;

/// Those of one branch add.
#[derive(Default)]
pub(crate) struct BranchRewards(Vec<Run>);

/// Neighbours among the branches of a choice that have the same reward.
struct Run {
    choice: u32,
    branches: Range<u32>,
    reward: u32,
}

impl BranchRewards {
    #[inline]
    pub(crate) fn push(&mut self, choice: u32, branch: u32, reward: u32) {
        match self.0.last_mut() {
            Some(run) if (run.choice, run.branches.end, run.reward) == (choice, branch, reward) => {
                run.branches.end += 1;
            }
            _ => self.0.push(Run { choice, branches: branch..branch + 1, reward }),
        }
    }

    /// Moves the rewards of another list here, which has other places for its numbers.
    pub(crate) fn append(&mut self, other: &mut Self, places: &[u32]) {
        let renumbered = |run: Run| Run { reward: places[run.reward as usize], ..run };
        self.0.extend(other.0.drain(..).map(renumbered));
    }

    /// Each choice with the mean of its rewards, weighted by probability or rate.
    pub(crate) fn means(mut self, matrix: &mut Matrix) -> Result<Vec<(u32, u32)>> {
        self.0.sort_unstable_by_key(|run| run.choice);
        let (mut known, mut key) = (Memo::default(), Vec::new());
        let choices = self.0.chunk_by(|left, right| left.choice == right.choice).map(|runs| {
            let (choice, all) = (runs[0].choice, matrix.branches_of(runs[0].choice as usize));
            if let [run] = runs
                && run.branches.len() == all.len()
                && !matrix.number(matrix.weights[all.start]).is_zero()
            {
                return Ok((choice, run.reward));
            }
            let start = all.start as u32;
            key.clear();
            key.push(runs.len() as u32);
            key.extend(runs.iter().flat_map(|Run { branches, reward, .. }| {
                [branches.start - start, branches.end - start, *reward]
            }));
            key.extend(&matrix.weights[all.clone()]);
            let mean = known.get(&key, || {
                let weight = |branches: Range<usize>| -> Rational {
                    matrix.weights[branches].iter().map(|&weight| matrix.number(weight)).sum()
                };
                let earned = runs.iter().map(|Run { branches, reward, .. }| {
                    weight(branches.start as usize..branches.end as usize) * matrix.number(*reward)
                });
                let mean = earned.sum::<Rational>().checked_div(&weight(all)).unwrap_or_default();
                Ok(matrix.add_number(mean))
            });
            Ok((choice, mean?))
        });
        choices.collect()
    }
}
