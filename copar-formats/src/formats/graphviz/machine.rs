//! The automaton that a graph shows.

use copar_core::ErrorKind;
use copar_core::format::__kit as kit;

use super::graph::{Edge, Graph, Node};
use super::labels::{decoded, lines, output, pair, parts, plain};
use super::tokens::Token;
use crate::failure::{Result, unsupported};
use crate::formats::acceptors::EPSILON;
use crate::machine::{Kind, Machine, Row};
use crate::note::Note;

/// How many steps and bytes of their texts may come of each byte of a file.
const MOST_GROWTH: usize = 256;

fn accepts(node: &Node) -> bool {
    node.attributes.get("shape").starts_with("double") || node.attributes.get("peripheries") == "2"
}

/// For each node, whether it is only where the arrow to an initial state starts.
fn markers(graph: &Graph) -> Vec<bool> {
    let is_unseen = |node: &Node| {
        ["none", "point", "plain", "plaintext"].contains(&node.attributes.get("shape"))
            || node.attributes.get("style").contains("invis")
    };
    let mut markers: Vec<_> = graph.nodes.iter().map(is_unseen).collect();
    for Edge { ends: [source, target], label, .. } in &graph.edges {
        markers[*source] &=
            label.as_ref().is_none_or(|label| label.text().is_some_and(|it| it.trim().is_empty()));
        markers[*target] = false;
    }
    markers
        .iter()
        .zip(&graph.nodes)
        .map(|(is_marker, node)| *is_marker || node.name.starts_with("__start"))
        .collect()
}

/// The inputs and outputs of an edge of a Mealy machine, or `None` if one has no output.
fn exchanges(edge: &Edge) -> Option<Vec<(String, String)>> {
    let (label, text) = (edge.label.as_deref()?, plain(edge.label.as_deref()?));
    // The Automata Wiki has inputs between bars, and below them their output.
    if let (Token::Html(_), &[inputs, output]) = (label, &Vec::from_iter(lines(&text))[..])
        && !inputs.contains('/')
    {
        return Some(inputs.split(" | ").map(|input| (decoded(input), decoded(output))).collect());
    }
    let all = lines(&text).flat_map(|line| parts(line, |part| part.contains('/')));
    let all = all.map(|part| pair(part).map(|(input, output)| (decoded(input), decoded(output))));
    all.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())
}

fn letters(edge: &Edge) -> Vec<(String, String)> {
    let text = edge.label.as_deref().map(plain).unwrap_or_default();
    let all: Vec<_> = lines(&text)
        .flat_map(|line| parts(line, |_| true))
        .map(|it| (decoded(it), String::new()))
        .collect();
    if all.is_empty() { vec![(EPSILON.into(), String::new())] } else { all }
}

fn guess(states: &[&Node], edges: &[&Edge], notes: &mut Vec<Note>) -> Result<Kind> {
    let label = |edge: &&Edge| edge.label.as_deref().map(plain).unwrap_or_default();
    let is_probable = |text: String| {
        text.rsplit(':')
            .next()
            .is_some_and(|last| last.contains('.') && last.parse::<f64>().is_ok())
    };
    let has_output =
        |node: &&Node| node.attributes.label().is_some_and(|label| output(label).is_some());
    let is_mealy = !edges.is_empty() && edges.iter().all(|edge| exchanges(edge).is_some());
    let has_slashes = is_mealy && edges.iter().all(|edge| label(edge).contains('/'));
    match states.iter().any(|node| accepts(node)) {
        _ if !edges.is_empty() && edges.iter().map(label).all(is_probable) => Err(unsupported(
            "every edge has a probability, and such Graphviz models are not supported; --from nfa reads them as letters",
        )),
        _ if !states.is_empty() && states.iter().all(has_output) && !has_slashes => Ok(Kind::Moore),
        true if has_slashes => Err(unsupported(
            "states accept, and every edge has a `/`: say what it is with --from dfa or --from mealy",
        )),
        true => Ok(Kind::Acceptor),
        false if is_mealy => Ok(Kind::Mealy),
        false => {
            notes.push(Note::warning("read as an automaton in which no state accepts; --from mealy or --from moore shows why it is not one of those"));
            Ok(Kind::Acceptor)
        }
    }
}

pub(super) fn of(
    graph: &Graph,
    kind: Option<Kind>,
    text: &str,
    notes: &mut Vec<Note>,
) -> Result<Machine> {
    let fault = |offset, message: &str| {
        kit::at_offset(kit::error(ErrorKind::Syntax, message), text, offset)
    };
    let markers = markers(graph);
    let (starts, edges): (Vec<_>, Vec<_>) =
        graph.edges.iter().partition(|edge| markers[edge.ends[0]]);
    let length = |label: Option<&Token>| 1 + label.and_then(Token::text).map_or(0, str::len);
    let lengths = edges
        .iter()
        .map(|it| length(it.label.as_deref()))
        .chain(graph.nodes.iter().map(|it| length(it.attributes.label())));
    if lengths.sum::<usize>() > MOST_GROWTH * text.len() {
        return Err(kit::error(
            ErrorKind::Limit,
            format!(
                "with their defaults, the labels pass the limit of {MOST_GROWTH} times the file"
            ),
        ));
    }
    if let Some(edge) = graph.edges.iter().find(|edge| markers[edge.ends[1]]) {
        return Err(fault(edge.offset, "this edge leads to the start of the initial arrow"));
    }
    let kept: Vec<_> = (0..graph.nodes.len()).filter(|&node| !markers[node]).collect();
    let (states, number) = (Vec::from_iter(kept.iter().map(|&node| &graph.nodes[node])), |node| {
        kept.partition_point(|&it| it < node)
    });
    let kind = kind.map_or_else(|| guess(&states, &edges, notes), Ok)?;
    let row = |node: &&Node| {
        let output = match kind {
            Kind::Moore => node.attributes.label().and_then(output).ok_or_else(|| {
                fault(node.offset, "a state of a Moore machine needs a label such as `s0|output`")
            })?,
            Kind::Acceptor => u8::from(accepts(node)).to_string(),
            Kind::Mealy | Kind::Plain => String::new(),
        };
        Ok(Row { name: node.name.clone(), output, ..Row::default() })
    };
    let mut rows = states.iter().map(row).collect::<Result<Vec<_>>>()?;
    for edge in edges {
        let missing = || {
            fault(edge.offset, "an edge of a Mealy machine needs a label such as `input/output`")
        };
        let steps =
            if kind == Kind::Mealy { exchanges(edge).ok_or_else(missing)? } else { letters(edge) };
        rows[number(edge.ends[0])]
            .steps
            .extend(steps.into_iter().map(|(input, output)| (input, output, number(edge.ends[1]))));
    }
    let having = |name, value| {
        (0..states.len()).filter(|&it| states[it].attributes.get(name) == value).collect::<Vec<_>>()
    };
    let mut initial: Vec<_> =
        starts.iter().map(|edge| number(edge.ends[1])).chain(having("initial", "true")).collect();
    if initial.is_empty() && !markers.contains(&true) && !rows.is_empty() {
        initial.push(having("color", "red").first().copied().unwrap_or(0));
        let name = copar_syntax::quote(&rows[initial[0]].name);
        notes.push(Note::warning(format!(
            "no arrow from `__start0` marks an initial state, so {name} is taken"
        )));
    }
    Ok(Machine { kind, states: rows, initial })
}
