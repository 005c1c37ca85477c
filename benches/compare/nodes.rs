//! `dedup` on the cyclic types of a made-up compiler, against its parts and against a plain loop.

use std::collections::HashMap;

use copar_core::{Coalgebra, Id, Node, dedup};

use crate::Result;
use crate::race::{Referee, check_count, timed};
use crate::table::{Cell, Table};

/// Small lists run in batches, with this many nodes in all.
const BATCH: usize = 200_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Id)]
struct TyId(u32);

#[derive(Clone, PartialEq, Eq, Hash, Node)]
#[copar(id = TyId)]
enum Ty {
    Scalar(u8),
    Pointer(TyId),
    Array(TyId, u8),
    Function { parameters: Vec<TyId>, result: TyId },
}

impl Ty {
    fn with_ids(&self, mut new: impl FnMut(TyId) -> TyId) -> Self {
        match self {
            Self::Scalar(kind) => Self::Scalar(*kind),
            Self::Pointer(to) => Self::Pointer(new(*to)),
            Self::Array(item, length) => Self::Array(new(*item), *length),
            Self::Function { parameters, result } => Self::Function {
                result: new(*result),
                parameters: parameters.iter().map(|it| new(*it)).collect(),
            },
        }
    }
}

/// Four copies of random types, in which each id leads into any copy.
fn types(count: usize, seed: u64) -> Vec<Ty> {
    let (mut rng, quarter) = (fastrand::Rng::with_seed(seed), count as u32 / 4);
    let random = |_| match (rng.u8(0..20), TyId(rng.u32(0..quarter))) {
        (0, _) => Ty::Scalar(rng.u8(0..8)),
        (1..=9, to) => Ty::Pointer(to),
        (10..=13, item) => Ty::Array(item, rng.u8(0..2)),
        (_, result) => Ty::Function {
            parameters: (0..rng.u8(0..4)).map(|_| TyId(rng.u32(0..quarter))).collect(),
            result,
        },
    };
    let originals: Vec<_> = (0..quarter).map(random).collect();
    let copies = originals.iter().cycle().take(4 * originals.len());
    copies.map(|ty| ty.with_ids(|id| TyId(id.0 + quarter * rng.u32(0..4)))).collect()
}

/// Numbers the nodes by a `HashMap` of their renamed copies, until the count stays the same.
fn plain_loop(types: &[Ty]) -> usize {
    let (mut ids, mut count) = (vec![TyId(0); types.len()], 0);
    loop {
        let mut seen = HashMap::with_capacity(count);
        let number = |ty: &Ty| {
            let next = TyId(seen.len() as u32);
            *seen.entry(ty.with_ids(|id| ids[id.index()])).or_insert(next)
        };
        ids = types.iter().map(number).collect();
        if std::mem::replace(&mut count, seen.len()) == count {
            return count;
        }
    }
}

pub fn compare(referee: &mut Referee) -> Result<()> {
    let header = "Nodes | `dedup` | `partition()` and a copy | Of those | Plain loop | Speed-up";
    let mut table = Table::new("A user's own types", header);
    for count in [1000, 1_000_000] {
        let lists: Vec<_> =
            (0..BATCH.div_ceil(count)).map(|seed| types(count, seed as u64)).collect();
        let systems = lists
            .iter()
            .map(|list| Coalgebra::from_nodes(list))
            .collect::<std::result::Result<Vec<_>, _>>()?;
        let expected = lists.iter().map(|list| plain_loop(list)).sum();
        let series = referee.race(&["dedup", "partition and a copy", "plain loop"], |contender| {
            let work = |(list, system): (&Vec<Ty>, &Coalgebra<_>)| match contender {
                0 => dedup(list).map_or((0, Vec::new()), |(nodes, _)| (nodes.len(), nodes)),
                1 => (system.partition().class_count(), list.clone()),
                _ => (plain_loop(list), Vec::new()),
            };
            let (results, seconds) = timed(|| Vec::from_iter(lists.iter().zip(&systems).map(work)));
            check_count("classes", results.iter().map(|result| result.0).sum(), expected)?;
            Ok(seconds.into())
        });
        let time = |contender: usize| Cell::time_each(&series[contender], lists.len());
        table.row(
            count,
            [
                time(0),
                time(1),
                Cell::ratio(&series[0], &series[1]),
                time(2),
                Cell::ratio(&series[2], &series[0]),
            ],
        );
    }
    table.print();
    Ok(())
}
