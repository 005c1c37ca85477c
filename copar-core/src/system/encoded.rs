//! The encoding of a state, for people to look at.

use std::fmt;

use super::{Coalgebra, State};
use crate::Inspectable;
use crate::column::{ByDebug, Content, LayerOutline, Outline};

/// The encoding of one value: a shape, and labelled edges.
///
/// The shape is the value with a hole, `_`, for each state and each collection. Every edge belongs
/// to one hole, which is how products and coproducts combine the labels of their parts. Under a
/// composition such as `P(A × X)`, an edge leads to an inner value with an encoding of its own.
///
/// `Display` shows the shape, and one edge per line. Like the texts of labels, which come from
/// `Debug` without the quotes around a string or a character, its form may change.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Encoded {
    shape: String,
    edges: Vec<Edge>,
}

/// One edge of an [`Encoded`] value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    position: usize,
    label: Option<String>,
    target: Target,
}

/// Where an [`Edge`] leads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// To a state of the system.
    State(State),
    /// To an inner value, which is a state of another sort.
    Inner(Encoded),
}

impl<F: Inspectable> Coalgebra<F> {
    /// The encoding of a state's value, or `None` if the state is out of range. It takes time
    /// linear in the value and the functor.
    ///
    /// ```
    /// use copar_core::{Coalgebra, State, Target, functor};
    ///
    /// let system: Coalgebra<functor!(2 * X * Z^X)> =
    ///     "2 × X × Z^X\n a: (1, a, {b: 3, b: 4})\n b: (0, a, {})".parse()?;
    /// let encoded = system.encoding(State::new(0)).unwrap();
    /// assert_eq!(encoded.shape(), "(1, _, _)");
    /// let edge = &encoded.edges()[1];
    /// assert_eq!((edge.position(), edge.label()), (1, Some("7")));
    /// assert_eq!(edge.target(), &Target::State(system.state("b").unwrap()));
    /// # Ok::<(), copar_core::Error>(())
    /// ```
    pub fn encoding(&self, state: State) -> Option<Encoded> {
        let expr = self.expr();
        (state.index() < self.frame.states)
            .then(|| Encoded::of(&Outline::of::<ByDebug>(&self.column, &expr), state.index()))
    }
}

impl Encoded {
    fn of(outline: &Outline<'_>, row: usize) -> Self {
        let mut encoder = Encoder::default();
        let shape = encoder.shape(outline, row);
        Self { shape, edges: encoder.edges }
    }

    /// What the value holds besides its edges. The shape of your own functor stands before its hole.
    pub fn shape(&self) -> &str {
        &self.shape
    }

    /// The edges, ordered by their positions.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    fn show(&self, f: &mut fmt::Formatter<'_>, indent: usize) -> fmt::Result {
        f.write_str(&self.shape)?;
        for Edge { position, label, target } in &self.edges {
            write!(f, "\n{:indent$}{position}", "")?;
            label.iter().try_for_each(|label| write!(f, ", {label}"))?;
            f.write_str(" → ")?;
            match target {
                Target::State(state) => write!(f, "state {}", state.index())?,
                Target::Inner(inner) => inner.show(f, indent + 2)?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for Encoded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.show(f, 2)
    }
}

impl Edge {
    /// The hole of the shape that the edge belongs to, counted from 0 and from the left.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The label within a collection: a weight, a count, a place in a sequence, or that of your own
    /// functor. A member of a set has none, and nor has a state that fills its hole alone.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// Where the edge leads.
    pub fn target(&self) -> &Target {
        &self.target
    }
}

/// Collects the edges of a value while its shape is spelled.
#[derive(Default)]
struct Encoder {
    holes: usize,
    edges: Vec<Edge>,
}

impl Encoder {
    fn shape(&mut self, outline: &Outline<'_>, row: usize) -> String {
        let tag = || outline.name_at(row);
        let mut parts = |head: &dyn Fn(usize) -> String| {
            let part = |at| head(at) + &self.shape(outline.child(at), outline.part(row, at));
            outline.indices(row).map(part).collect::<Vec<_>>().join(", ")
        };
        match &outline.content {
            Content::State(_) => self.hole([(None, target(outline, row))]),
            Content::Element(..) | Content::Label(_) => tag(),
            Content::Arguments if outline.children.is_empty() => String::new(),
            Content::Tuple | Content::Arguments => format!("({})", parts(&|_| String::new())),
            Content::Sum(_, []) => parts(&|_| tag() + " "),
            Content::Sum(..) => parts(&|_| tag()),
            Content::Power(..) => format!("{{{}}}", parts(&|key| outline.name(key) + ": ")),
            Content::Sequence(layer) | Content::Collection(layer) => {
                self.collection(layer, outline.child(0), row)
            }
        }
    }

    fn collection(&mut self, layer: &LayerOutline<'_>, items: &Outline<'_>, row: usize) -> String {
        let LayerOutline { shapes, offsets, labels, .. } = layer;
        let label = |edge| (!labels.is_unit).then(|| labels.text_at(edge));
        let hole = self.hole(offsets.of(row).map(|edge| (label(edge), target(items, edge))));
        if shapes.is_unit { hole } else { format!("{} {hole}", shapes.text_at(row)) }
    }

    fn hole(&mut self, edges: impl IntoIterator<Item = (Option<String>, Target)>) -> String {
        let position = self.holes;
        self.holes += 1;
        self.edges.extend(edges.into_iter().map(|(label, target)| Edge {
            position,
            label,
            target,
        }));
        "_".to_owned()
    }
}

fn target(outline: &Outline<'_>, row: usize) -> Target {
    let inner = || Target::Inner(Encoded::of(outline, row));
    outline.state(row).map_or_else(inner, |state| Target::State(State(state)))
}
