//! Follows a value from its state to the states in it, and leaves arrows behind.

use copar_syntax::Operator;

use super::canvas::{Arrow, Canvas, Junction, Vertex};
use super::figure::{Collection, Figure};

/// An arrow that has no end yet.
#[derive(Clone)]
struct Stroke {
    arrow: Arrow,
    /// It stands for one member of a collection, so what branches off must be held together.
    is_member: bool,
    /// Other parts of the value start where it does.
    has_siblings: bool,
}

struct Pen<'c> {
    canvas: &'c mut Canvas,
    /// The lines that the state shows besides its name.
    caption: Vec<String>,
}

/// Draws the value of a state, but for what belongs inside the state.
pub(super) fn draw(figure: &Figure<'_>, state: u32, canvas: &mut Canvas) -> Vec<String> {
    let mut pen = Pen { canvas, caption: Vec::new() };
    pen.follow(figure, state as usize, Stroke::starting_at(Vertex::State(state)));
    pen.caption
}

impl Stroke {
    fn starting_at(start: Vertex) -> Self {
        let arrow = Arrow { start, words: Vec::new(), weight: None, is_dashed: false };
        Self { arrow, is_member: false, has_siblings: false }
    }

    fn through(mut self, word: String) -> Self {
        if !word.is_empty() {
            self.arrow.words.push(word);
        }
        self
    }

    /// Whether it leaves from a state and has met nothing, so that what it meets is said of the state.
    fn is_fresh(&self) -> bool {
        matches!(self.arrow.start, Vertex::State(_))
            && !(self.is_member || self.has_siblings)
            && self.arrow.words.is_empty()
    }
}

impl Pen<'_> {
    fn follow(&mut self, figure: &Figure<'_>, row: usize, stroke: Stroke) {
        match figure {
            Figure::State(states) => self.canvas.arrow(&stroke.arrow, Vertex::State(states[row])),
            Figure::Constant(texts) => {
                let stroke = self.note(texts(row), stroke);
                self.stop(stroke)
            }
            Figure::Tuple { constants, branches } => {
                let stroke =
                    constants.iter().fold(stroke, |stroke, texts| self.note(texts(row), stroke));
                let branches =
                    branches.iter().map(|(position, part)| (position.clone(), part, row));
                self.branch(branches, stroke)
            }
            Figure::Choice(sum, parts) => {
                let (variant, stroke) =
                    (sum.tag(row) as usize, self.note(sum.name_at(row), stroke));
                self.follow(&parts[variant], sum.part(row, variant), stroke)
            }
            Figure::Power(power, items) => {
                let branch = |key| (power.name(key), &**items, power.part(row, key));
                self.branch(power.indices(row).map(branch), stroke)
            }
            Figure::Collection(collection) => self.collection(collection, row, stroke),
        }
    }

    fn note(&mut self, text: String, stroke: Stroke) -> Stroke {
        if !stroke.is_fresh() {
            return stroke.through(text);
        }
        self.caption.extend((!text.is_empty()).then_some(text));
        stroke
    }

    /// Ends a stroke that leads to no state.
    fn stop(&mut self, stroke: Stroke) {
        if !stroke.is_fresh() {
            self.canvas.junction(&stroke.arrow, Junction::End);
        }
    }

    fn branch<'f>(
        &mut self,
        branches: impl ExactSizeIterator<Item = (String, &'f Figure<'f>, usize)>,
        mut stroke: Stroke,
    ) {
        match branches.len() {
            0 => return self.stop(stroke),
            1 => {}
            _ if stroke.is_member => stroke = self.join(&stroke, Junction::Tuple),
            _ => stroke.has_siblings = true,
        }
        for (word, part, row) in branches {
            self.follow(part, row, stroke.clone().through(word));
        }
    }

    fn join(&mut self, stroke: &Stroke, junction: Junction) -> Stroke {
        Stroke::starting_at(self.canvas.junction(&stroke.arrow, junction))
    }

    fn collection(
        &mut self,
        Collection { layer, labels, items }: &Collection<'_>,
        row: usize,
        mut stroke: Stroke,
    ) {
        if !layer.shapes.is_unit {
            stroke = self.note(layer.shapes.text_at(row), stroke);
        }
        let (operator, edges) = (&layer.operator, layer.offsets.of(row));
        if *operator == Operator::Distribution && !stroke.is_fresh() {
            if let (1, Figure::State(_)) = (edges.len(), items) {
                return self.follow(items, edges.start, stroke);
            }
            stroke = self.join(&stroke, Junction::Distribution);
        } else if stroke.is_member {
            stroke = self.join(&stroke, Junction::Collection);
        }
        let has_weights = matches!(operator, Operator::Distribution | Operator::Weighted(_));
        stroke.arrow.is_dashed = has_weights && !stroke.is_fresh();
        stroke.is_member = true;
        for edge in edges {
            let (mut stroke, label) = (stroke.clone(), labels(edge));
            match operator {
                Operator::Powerset => {}
                Operator::Bag => stroke.arrow.weight = (label != "1").then(|| format!("×{label}")),
                _ if has_weights => stroke.arrow.weight = Some(label),
                _ => stroke = stroke.through(label),
            }
            self.follow(items, edge, stroke);
        }
    }
}
