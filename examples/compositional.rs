//! Verifies the alternating bit protocol part by part: minimize, compose, hide, and compare.
//!
//! A sender and a receiver talk over two channels that can garble a message. Seen from outside, the
//! four are a buffer with one place.

use copar_core::{Branching, Coalgebra, DpBranching, Error, State, functor};

use Action::{Deliver, Get, Put, Submit, Think};

const DATA: u8 = 3;

/// A datum and a bit, or `None` for a garbled message. An acknowledgement has the datum 0.
type Message = Option<(u8, bool)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Action {
    Submit(u8),
    Deliver(u8),
    /// Into the channel with this number, and out of it.
    Put(u8, Message),
    Get(u8, Message),
    Think,
}

type Process = Coalgebra<functor!(P(Action * X))>;

fn channel_of(action: &Action) -> Option<u8> {
    if let Put(channel, _) | Get(channel, _) = action { Some(*channel) } else { None }
}

fn messages(data: u8) -> impl Iterator<Item = Message> {
    (0..data).flat_map(|datum| [Some((datum, false)), Some((datum, true))])
}

/// Its state is its bit, the datum that it is sending, and whether it waits for an answer.
fn sender() -> Result<Process, Error> {
    let (sender, _) =
        Process::explore([(false, None, false)], |&(bit, datum, waits)| match datum {
            None => (0..DATA).map(|datum| (Submit(datum), (bit, Some(datum), false))).collect(),
            Some(own) if !waits => vec![(Put(0, Some((own, bit))), (bit, datum, true))],
            Some(_) => {
                let next = |answer| {
                    if answer == Some((0, bit)) { (!bit, None, false) } else { (bit, datum, false) }
                };
                messages(1).chain([None]).map(|answer| (Get(1, answer), next(answer))).collect()
            }
        })?;
    Ok(sender)
}

/// Its state is the bit that it has seen last, the datum that it must deliver, and whether it must answer.
fn receiver() -> Result<Process, Error> {
    let (receiver, _) =
        Process::explore([(true, None, false)], |&(bit, datum, answers)| match datum {
            Some(datum) => vec![(Deliver(datum), (bit, None, true))],
            None if answers => vec![(Put(1, Some((0, bit))), (bit, None, false))],
            None => {
                let next = |message| match message {
                    Some((datum, new)) if new != bit => (new, Some(datum), true),
                    _ => (bit, None, true),
                };
                messages(DATA)
                    .chain([None])
                    .map(|message| (Get(0, message), next(message)))
                    .collect()
            }
        })?;
    Ok(receiver)
}

/// Its state is what it holds, and whether that can still be garbled.
fn channel(number: u8, data: u8) -> Result<Process, Error> {
    let (channel, _) = Process::explore([None], |state: &Option<(Message, bool)>| match *state {
        None => {
            messages(data).map(|message| (Put(number, message), Some((message, true)))).collect()
        }
        Some((message, true)) => {
            vec![(Think, Some((message, false))), (Think, Some((None, false)))]
        }
        Some((message, false)) => vec![(Get(number, message), None)],
    })?;
    Ok(channel)
}

/// Runs two processes side by side, hides the actions that they take together, and minimizes.
fn compose(
    left: &Process,
    right: &Process,
    is_shared: fn(&Action) -> bool,
) -> Result<Process, Error> {
    let start = (left.initial_states()[0], right.initial_states()[0]);
    let (both, _) = Process::explore([start], |&(p, q): &(State, State)| {
        let [ours, theirs] = [left.value(p), right.value(q)].map(Option::unwrap_or_default);
        let mut steps = Vec::new();
        for &(action, next) in &ours {
            let partners = theirs.iter().filter(|(other, _)| *other == action);
            match is_shared(&action) {
                true => steps.extend(partners.map(|&(_, partner)| (action, (next, partner)))),
                false => steps.push((action, (next, q))),
            }
        }
        steps.extend(
            theirs.iter().filter(|(it, _)| !is_shared(it)).map(|&(it, next)| (it, (p, next))),
        );
        steps
    })?;
    let minimal =
        both.modulo(DpBranching).silent(Think).hiding(is_shared).minimize()?.into_system();
    println!(
        "composed: {} states, and {} once minimized",
        both.state_count(),
        minimal.state_count()
    );
    Ok(minimal)
}

fn main() -> Result<(), Error> {
    let sending = compose(&sender()?, &channel(0, DATA)?, |action| matches!(action, Put(0, _)))?;
    let receiving = compose(&receiver()?, &channel(1, 1)?, |action| matches!(action, Put(1, _)))?;
    let protocol = compose(&sending, &receiving, |action| channel_of(action).is_some())?;

    let (buffer, _) = Process::explore([None], |held| match *held {
        None => (0..DATA).map(|datum| (Submit(datum), Some(datum))).collect(),
        Some(datum) => vec![(Deliver(datum), None)],
    })?;
    assert!(protocol.modulo(Branching).silent(Think).compare(&buffer)?.is_equivalent());
    println!("The protocol is a buffer, if the channels are fair.");

    let strict = protocol.modulo(DpBranching).silent(Think).compare(&buffer)?;
    let reason = strict.reason().expect("a channel can garble every message");
    reason.check()?;
    println!("If they are not:\n{}", reason.with_system_names("the protocol", "the buffer"));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
