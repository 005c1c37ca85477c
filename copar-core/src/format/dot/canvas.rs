//! Nodes and arrows in the DOT language.

use std::fmt::{self, Display};
use std::mem;

use super::colour::Colour;
use super::quoted::Quoted;
use crate::Rational;

pub(super) const OPENING: &str = r#"digraph {
  graph [rankdir=LR, nodesep=0.3, ranksep=0.35]
  node [fontname="Helvetica", fontsize=12, shape=box, style="rounded,filled", width=0.4, height=0.4]
  edge [fontname="Helvetica", fontsize=11, arrowsize=0.7]
"#;

pub(super) const CLOSING: &str = "}\n";

#[derive(Clone, Copy)]
pub(super) enum Vertex {
    State(u32),
    Auxiliary(u64),
}

/// Where an arrow ends that leads to no single state.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Junction {
    Distribution,
    Tuple,
    Collection,
    /// Nothing follows.
    End,
}

#[derive(Clone)]
pub(super) struct Arrow {
    pub(super) start: Vertex,
    pub(super) words: Vec<String>,
    pub(super) weight: Option<String>,
    pub(super) is_dashed: bool,
}

/// Statements that are not written yet.
#[derive(Default)]
pub(super) struct Canvas {
    text: String,
    auxiliaries: u64,
}

impl Display for Vertex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::State(number) => write!(f, "s{number}"),
            Self::Auxiliary(number) => write!(f, "n{number}"),
        }
    }
}

impl Canvas {
    /// Puts a state before the arrows from it, since Graphviz lays out nodes in their order.
    pub(super) fn state(
        &mut self,
        state: u32,
        name: &str,
        caption: &[String],
        accepts: bool,
        class: u32,
    ) {
        let label = caption.iter().fold(name.to_owned(), |label, line| label + "\n" + line);
        let attributes = [
            format!("label={}", Quoted(&label)),
            format!("fillcolor=\"{}\", tooltip=\"class {class}\"", Colour::of_class(class)),
        ];
        let border = accepts.then(|| "peripheries=2".to_owned());
        self.text
            .insert_str(0, &statement(Vertex::State(state), attributes.into_iter().chain(border)));
    }

    pub(super) fn initial(&mut self, state: u32, weight: Option<&Rational>) {
        let start = self.auxiliary("shape=none, style=invis, width=0, height=0");
        let weight = weight.map(ToString::to_string);
        self.arrow(
            &Arrow { start, words: Vec::new(), weight, is_dashed: false },
            Vertex::State(state),
        );
    }

    pub(super) fn arrow(&mut self, arrow: &Arrow, end: Vertex) {
        self.edge(arrow, end, None);
    }

    /// Ends an arrow at a new node.
    pub(super) fn junction(&mut self, arrow: &Arrow, junction: Junction) -> Vertex {
        let end = self.auxiliary(match junction {
            Junction::Distribution => "shape=point, width=0.09, height=0.09",
            Junction::Tuple => "shape=box, style=filled, fillcolor=black, width=0.08, height=0.08",
            Junction::Collection => "shape=circle, style=solid, width=0.12, height=0.12",
            Junction::End => "shape=none, style=solid, width=0, height=0",
        });
        self.edge(arrow, end, Some(if junction == Junction::End { "tee" } else { "none" }));
        end
    }

    /// The statements since the last call.
    pub(super) fn take(&mut self) -> String {
        mem::take(&mut self.text)
    }

    fn auxiliary(&mut self, look: &str) -> Vertex {
        let node = Vertex::Auxiliary(self.auxiliaries);
        self.auxiliaries += 1;
        self.text += &statement(node, [format!("label=\"\", {look}")]);
        node
    }

    fn edge(&mut self, arrow: &Arrow, end: Vertex, head: Option<&str>) {
        let label = match (arrow.words.join(", "), &arrow.weight) {
            (words, None) => words,
            (words, Some(weight)) if words.is_empty() => weight.clone(),
            (words, Some(weight)) => format!("{words}: {weight}"),
        };
        let attributes = [
            (!label.is_empty()).then(|| format!("label={}", Quoted(&label))),
            arrow.is_dashed.then(|| "style=dashed".to_owned()),
            head.map(|head| format!("arrowhead={head}")),
        ];
        self.text +=
            &statement(format_args!("{} -> {end}", arrow.start), attributes.into_iter().flatten());
    }
}

fn statement(subject: impl Display, attributes: impl IntoIterator<Item = String>) -> String {
    match &*attributes.into_iter().collect::<Vec<_>>().join(", ") {
        "" => format!("  {subject}\n"),
        attributes => format!("  {subject} [{attributes}]\n"),
    }
}
