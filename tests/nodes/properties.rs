//! `dedup` against a loop that renames ids and compares nodes, over several derived types.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::fmt::Debug;

use copar_core::nodes::{Bag, Distribution, Field, Weighted};
use copar_core::{Coalgebra, Id, Inspectable, Node, Rational, State, dedup, dedup_from};
use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Id)]
struct Ref(u16);

#[derive(Clone, Debug, PartialEq, Node)]
#[copar(id = Ref)]
struct Pair<T> {
    both: [T; 2],
    #[copar(skip)]
    line: u32,
}

#[derive(Clone, Debug, PartialEq, Node)]
#[copar(id = Ref)]
enum Ordered {
    Leaf(bool),
    Maybe(Option<Box<(u8, Ref)>>),
    List { items: Vec<Pair<Ref>> },
}

#[derive(Clone, Debug, PartialEq, Node)]
#[copar(id = Ref)]
enum Unordered {
    Sets(BTreeSet<BTreeSet<Ref>>),
    Hashed(HashSet<Ref>, HashMap<bool, Ref>),
    Record(BTreeMap<String, Ref>),
}

#[derive(Clone, Debug, PartialEq, Node)]
#[copar(id = Ref)]
enum Counted {
    Bag(Bag<Ref>),
    Coin(Distribution<Ref>),
    Ledger(Weighted<Ref, i64>),
}

trait Sample: Node<Id = Ref> + Field<Ref, Functor: Inspectable> + Debug {
    fn random(rng: &mut Rng, id: &mut dyn FnMut() -> Ref) -> Self;

    /// A text that is the same just for nodes that are equal up to some classes.
    fn view(&self, class: &dyn Fn(&Ref) -> usize) -> String;
}

impl Sample for Ordered {
    fn random(rng: &mut Rng, id: &mut dyn FnMut() -> Ref) -> Self {
        match rng.u8(0..4) {
            0 => Self::Leaf(rng.bool()),
            1 => Self::Maybe(rng.bool().then(|| Box::new((rng.u8(0..2), id())))),
            _ => Self::List {
                items: (0..rng.u8(0..3))
                    .map(|_| Pair { both: [id(), id()], line: rng.u32(..) })
                    .collect(),
            },
        }
    }

    fn view(&self, class: &dyn Fn(&Ref) -> usize) -> String {
        match self {
            Self::Leaf(flag) => flag.to_string(),
            Self::Maybe(inner) => format!("{:?}", inner.as_ref().map(|it| (it.0, class(&it.1)))),
            Self::List { items } => format!(
                "{:?}",
                Vec::from_iter(items.iter().map(|it| it.both.each_ref().map(class)))
            ),
        }
    }
}

impl Sample for Unordered {
    fn random(rng: &mut Rng, id: &mut dyn FnMut() -> Ref) -> Self {
        let [outer, inner] = [rng.u8(0..3), rng.u8(0..3)];
        match rng.u8(0..3) {
            0 => Self::Sets((0..outer).map(|_| (0..inner).map(|_| id()).collect()).collect()),
            1 => Self::Hashed(
                (0..outer).map(|_| id()).collect(),
                (0..inner / 2).map(|_| (rng.bool(), id())).collect(),
            ),
            _ => Self::Record((0..outer).map(|key| (key.to_string(), id())).collect()),
        }
    }

    fn view(&self, class: &dyn Fn(&Ref) -> usize) -> String {
        match self {
            Self::Sets(sets) => format!(
                "sets {:?}",
                BTreeSet::from_iter(
                    sets.iter().map(|it| BTreeSet::from_iter(it.iter().map(class)))
                )
            ),
            Self::Hashed(set, map) => {
                let map = BTreeMap::from_iter(map.iter().map(|(key, id)| (key, class(id))));
                format!("{:?} {map:?}", BTreeSet::from_iter(set.iter().map(class)))
            }
            Self::Record(map) => {
                format!("{:?}", Vec::from_iter(map.iter().map(|(key, id)| (key, class(id)))))
            }
        }
    }
}

impl Sample for Counted {
    fn random(rng: &mut Rng, id: &mut dyn FnMut() -> Ref) -> Self {
        let count = rng.i64(1..3);
        match rng.u8(0..3) {
            0 => Self::Bag((0..count).map(|_| id()).collect()),
            1 => Self::Coin(Distribution(
                (0..count).map(|_| (id(), Rational::new(1, count).unwrap())).collect(),
            )),
            _ => Self::Ledger(Weighted((0..count).map(|_| (id(), rng.i64(-1..=1))).collect())),
        }
    }

    fn view(&self, class: &dyn Fn(&Ref) -> usize) -> String {
        let (kind, pairs): (_, Vec<(Ref, Rational)>) = match self {
            Self::Bag(bag) => (0, bag.0.iter().map(|&id| (id, Rational::ONE)).collect()),
            Self::Coin(coin) => (1, coin.0.clone()),
            Self::Ledger(ledger) => {
                (2, ledger.0.iter().map(|&(id, weight)| (id, weight.into())).collect())
            }
        };
        let mut sums = BTreeMap::<usize, Rational>::new();
        pairs.iter().for_each(|(id, weight)| *sums.entry(class(id)).or_default() += weight);
        sums.retain(|_, sum| !sum.is_zero());
        format!("{kind} {sums:?}")
    }
}

fn oracle(nodes: &[impl Sample]) -> Vec<usize> {
    let mut classes = vec![0; nodes.len()];
    for _ in 0..=nodes.len() {
        let mut seen = HashMap::new();
        let views: Vec<_> = nodes.iter().map(|node| node.view(&|id| classes[id.index()])).collect();
        for (class, view) in classes.iter_mut().zip(views) {
            let next = seen.len();
            *class = *seen.entry(view).or_insert(next);
        }
    }
    classes
}

fn check<N: Sample>() {
    let mut merged = 0;
    for seed in 0..300 {
        let (mut rng, mut ids) = (Rng::with_seed(seed), Rng::with_seed(!seed));
        let count = rng.u16(1..45);
        let nodes: Vec<_> =
            (0..count).map(|_| N::random(&mut rng, &mut || Ref(ids.u16(0..count)))).collect();
        let (classes, (new, new_ids)) = (oracle(&nodes), dedup(&nodes).unwrap());
        assert!(new_ids.iter().map(|id| id.index()).eq(classes.iter().copied()), "{nodes:?}");
        assert!(oracle(&new).into_iter().eq(0..new.len()));
        for (node, &class) in nodes.iter().zip(&classes) {
            assert_eq!(node.view(&|id| classes[id.index()]), new[class].view(&|id| id.index()));
        }
        merged += nodes.len() - new.len();

        let mut system = Coalgebra::from_nodes(&nodes).unwrap();
        system.set_initial_states([State::new(0)]).unwrap();
        let (minimal, (kept, kept_ids)) =
            (system.minimize(), dedup_from(&nodes, [Ref(0)]).unwrap());
        assert!(
            system
                .states()
                .map(|it| minimal.class_of(it).map(State::index))
                .eq(kept_ids.iter().map(|id| id.map(Ref::index)))
        );
        assert!(oracle(&kept).into_iter().eq(0..kept.len()));
        if let Some(reason) =
            system.compare_states(State::new(0), State::new(u32::from(count) - 1)).unwrap().reason()
        {
            reason.check().unwrap_or_else(|_| panic!("{reason}"));
            assert!(!reason.to_string().is_empty());
        }
    }
    assert!(merged > 500, "only {merged} nodes were merged");
}

#[test]
fn products_sums_and_sequences() {
    check::<Ordered>();
}

#[test]
fn sets_and_maps() {
    check::<Unordered>();
}

#[test]
fn bags_and_weights() {
    check::<Counted>();
}
