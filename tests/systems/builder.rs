//! The builder, and systems from lists of values.

use copar_core::{Builder, Coalgebra, Dynamic, ErrorKind, Partition, Reduction, State, functor};

use crate::{Chain, Graph, assert_refused, ratio};

#[test]
fn states_are_defined_in_any_order_and_read_back() {
    let mut builder = Coalgebra::<functor!(char * Seq(X))>::builder();
    let [a, b, c] = ["a", "b", "c"].map(|name| builder.state(name));
    assert_eq!(builder.state("b"), b);
    let values = [('x', vec![c, a]), ('y', vec![]), ('z', vec![b, b, a])];
    for state in [c, a, b] {
        builder.define(state, values[state.index()].clone()).unwrap();
    }
    let system = builder.build().unwrap();
    assert!(system.values().eq(values));
    assert_eq!((system.state("c"), system.state("d")), (Some(c), None));
    assert_eq!(system.name(b).unwrap(), "b");
}

#[test]
fn a_state_without_a_name_takes_no_other_states_name() {
    let mut builder = Graph::builder();
    let states = [builder.unnamed_state(), builder.state("0"), builder.unnamed_state()];
    states.iter().for_each(|&state| builder.define(state, vec![state]).unwrap());
    assert_eq!(builder.build().unwrap().to_string(), "P(X)\n_0: {_0}\n0: {0}\n2: {2}\n");
}

#[test]
fn a_system_may_be_empty() {
    let minimal = Graph::builder().build().unwrap().minimize();
    assert_eq!(minimal.system().to_string(), "P(X)\n");
}

#[test]
fn each_state_is_defined_once() {
    let mut builder = Graph::builder();
    let (here, lost) = (builder.state("here"), builder.state("lost"));
    builder.define(here, vec![lost]).unwrap();
    assert_refused(builder.define(here, vec![]), ErrorKind::State, "state `here` is defined twice");
    assert_refused(builder.build(), ErrorKind::State, "state `lost` is never defined");
}

#[test]
fn a_state_of_a_larger_system_is_refused() {
    let larger = Graph::from_values([vec![], vec![], vec![]]).unwrap();
    let foreign = larger.state("2").unwrap();
    let message = "state 2 is out of range: the system has 2 states";

    let mut builder = Graph::builder();
    let [a, b] = ["a", "b"].map(|name| builder.state(name));
    assert_refused(builder.define(foreign, vec![]), ErrorKind::State, message);
    let in_a = format!("state `a`: {message}");
    assert_refused(builder.define(a, vec![b, foreign]), ErrorKind::State, &in_a);
    [a, b].into_iter().for_each(|state| builder.define(state, vec![]).unwrap());
    let system = builder.clone().build().unwrap();
    builder.initial(foreign);
    assert_refused(builder.build(), ErrorKind::State, message);

    assert_refused(system.map::<functor!(X)>(|_| foreign), ErrorKind::State, &in_a);
    assert_refused(system.compare_states(a, foreign), ErrorKind::State, message);
    assert_eq!((system.value(foreign), system.name(foreign)), (None, None));
    assert_eq!(system.partition().class_of(foreign), None);
    assert_eq!(system.minimize().class_of(foreign), None);
    assert_eq!(system.minimize().members(foreign), []);
}

#[test]
fn a_partition_of_another_system_is_refused() {
    let [ours, theirs] = [0, 1].map(|to| Graph::from_values([vec![to], vec![]]).unwrap());
    let message = "the partition is that of another system";
    assert_refused(ours.quotient_by(&theirs.partition()), ErrorKind::State, message);
    assert_eq!(ours.clone().quotient_by(&ours.partition()).unwrap().system().state_count(), 2);
}

#[test]
fn a_list_of_values_stays_within_its_states() {
    for target in [2, u32::MAX as usize, usize::MAX] {
        let message = format!("state `1`: state {target} is out of range: the system has 2 states");
        assert_refused(Graph::from_values([vec![1], vec![0, target]]), ErrorKind::State, &message);
    }
}

#[test]
fn a_builder_goes_on_after_a_value_that_is_refused() {
    let mut builder = Chain::builder();
    let [a, b] = ["a", "b"].map(|name| builder.state(name));
    builder.define(b, (false, vec![(a, ratio(1, 1))])).unwrap();
    let wrong = [
        (vec![], "the probabilities sum to 0, not 1"),
        (vec![(a, ratio(1, 4)), (b, ratio(1, 2))], "the probabilities sum to 3/4 (0.75), not 1"),
        (
            vec![(a, ratio(2, 1)), (b, ratio(-1, 1))],
            "the probability -1 is negative (the sum is 1)",
        ),
    ];
    for (next, cause) in wrong {
        let message = format!("state `a`: {cause}");
        assert_refused(builder.define(a, (false, next)), ErrorKind::Value, &message);
    }
    builder.define(a, (true, vec![(b, ratio(1, 2)), (b, ratio(1, 2))])).unwrap();
    assert_eq!(builder.build().unwrap().to_string(), "2 × D(X)\na: (1, {b: 1})\nb: (0, {a: 1})\n");
}

#[test]
fn an_element_beyond_its_numeral_is_refused() {
    let error = Coalgebra::<functor!(3 * X)>::from_values([(2, 0), (3, 0)]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Value);
    assert!(error.to_string().starts_with("state `1`: "), "{error}");
}

#[test]
fn systems_and_results_can_be_shared_among_threads() {
    fn shared<T: Clone + Send + Sync>(value: T) -> T {
        std::thread::scope(|scope| scope.spawn(|| value.clone()).join().unwrap())
    }
    let system: Coalgebra<Dynamic> = shared("P(X)\na: {b}\nb: {a}".parse().unwrap());
    let (partition, minimal): (Partition, Reduction<_>) =
        shared((system.partition(), system.minimize()));
    assert_eq!(partition.members(0), minimal.members(State::new(0)));
    let builder: Builder<_> = shared(Graph::builder());
    assert_eq!(shared(builder.build().unwrap()).state_count(), 0);
}
