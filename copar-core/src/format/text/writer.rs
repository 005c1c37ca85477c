//! Writes a system, guided by its functor.

use std::fmt::Write;

use copar_syntax::{Name, Operator, spell_name};

use super::labels::Spelling;
use crate::Error;
use crate::column::{Content, Ids, LayerOutline, Offsets, Outline, Spelled, Variants};
use crate::format::lines::in_blocks;
use crate::system::{Frame, Names};

/// A list goes on in a new line after this much, so that no line passes the readers' limit.
const LINE_BYTES: usize = 1 << 20;

const PREFETCHED_NAMES: usize = 128;

/// The writer of one part of a functor.
enum Printer<'a> {
    State(&'a [u32]),
    Numeral(&'a Ids),
    Constant(Texts<'a>),
    Tuple(Vec<Printer<'a>>),
    /// Each variant with what stands before its value.
    Choice(&'a Variants, Vec<(String, Printer<'a>)>),
    /// The keys are numbers unless they are listed.
    Power {
        arity: usize,
        keys: Vec<String>,
        items: Box<Printer<'a>>,
    },
    Layer(Box<LayerPrinter<'a>>),
}

/// Labels by number, and their spellings.
struct Texts<'a>(&'a Ids, Vec<String>);

struct LayerPrinter<'a> {
    operator: &'a Operator,
    offsets: &'a Offsets,
    /// `None` if there is only one.
    shapes: Option<Texts<'a>>,
    labels: Texts<'a>,
    items: Printer<'a>,
}

/// Text in the making.
struct Page<'a> {
    text: String,
    names: &'a Names,
    /// The length of `text` past which the present line is too long.
    margin: usize,
}

/// Gives `emit` the text in blocks of whole lines.
pub(super) fn write(
    outline: &Outline<'_>,
    frame: &Frame,
    cells: usize,
    emit: &mut dyn FnMut(&str) -> Result<(), Error>,
) -> Result<(), Error> {
    let printer = Printer::new(outline);
    let mut page =
        Page { text: format!("{}\n", outline.expr), names: &frame.names, margin: LINE_BYTES };
    page.initial(frame);
    emit(&page.text)?;
    let format = |states: std::ops::Range<usize>, page: &mut Page<'_>| {
        page.text.clear();
        for state in states {
            page.margin = page.text.len() + LINE_BYTES;
            page.state(state as u32);
            page.text.push_str(": ");
            printer.print(state, page);
            page.text.push('\n');
        }
        Ok(())
    };
    in_blocks(frame.states, cells, &|| Page { text: String::new(), ..page }, &format, &mut |page| {
        emit(&page.text)
    })
}

/// Spells the value in a row of a part of a functor in which `X` does not occur.
pub(in crate::format) fn constants<'a>(outline: &'a Outline<'a>) -> impl Fn(usize) -> String + 'a {
    let (printer, names) = (Printer::new(outline), Names::default());
    move |row| {
        let mut page = Page { text: String::new(), names: &names, margin: usize::MAX };
        printer.print(row, &mut page);
        page.text
    }
}

/// Spells the label of an edge of a collection.
pub(in crate::format) fn edge_labels<'a>(
    layer: &LayerOutline<'a>,
) -> impl Fn(usize) -> String + use<'a> {
    let texts = Texts::new(&layer.labels, Spelling::of_edges(&layer.operator));
    move |edge| texts.at(edge).to_owned()
}

impl Page<'_> {
    #[inline]
    fn state(&mut self, state: u32) {
        match self.names.list() {
            Some(names) => copar_syntax::push_name(&mut self.text, names.get(state)),
            None => self.number(state),
        }
    }

    /// The state in a row of a column. Rows come in order, so the names ahead are known.
    #[inline]
    fn target(&mut self, states: &[u32], row: usize) {
        if let (0, Some(names)) = (row % PREFETCHED_NAMES, self.names.list()) {
            names.prefetch(&states[row..states.len().min(row + PREFETCHED_NAMES)]);
        }
        self.state(states[row]);
    }

    #[inline]
    fn number(&mut self, number: u32) {
        self.text.push_str(itoa::Buffer::new().format(number));
    }

    #[inline]
    fn list(
        &mut self,
        [open, close]: [&str; 2],
        count: usize,
        mut item: impl FnMut(&mut Self, usize),
    ) {
        self.text.push_str(open);
        for index in 0..count {
            if index > 0 {
                self.separate();
            }
            item(self, index);
        }
        self.text.push_str(close);
    }

    #[inline]
    fn separate(&mut self) {
        if self.text.len() <= self.margin {
            return self.text.push_str(", ");
        }
        self.text.push_str(",\n  ");
        self.margin = self.text.len() + LINE_BYTES;
    }

    fn initial(&mut self, Frame { initial, .. }: &Frame) {
        let brackets = match initial.weights() {
            None if initial.states().is_empty() => return,
            None => ["@initial ", "\n"],
            Some(_) => ["@initial {", "}\n"],
        };
        self.list(brackets, initial.states().len(), |page, index| {
            page.state(initial.states()[index].0);
            if let Some(weights) = initial.weights() {
                write!(page.text, ": {}", weights[index]).expect("a `String` takes any text");
            }
        });
    }
}

impl<'a> Texts<'a> {
    fn new(labels: &Spelled<'a>, spelling: Spelling) -> Self {
        Self(labels.ids, labels.texts().map(|text| spelling.write(text)).collect())
    }

    #[inline]
    fn at(&self, row: usize) -> &str {
        &self.1[self.0.get(row) as usize]
    }
}

impl<'a> Printer<'a> {
    fn new(outline: &'a Outline<'a>) -> Self {
        let children = outline.children.iter().map(Self::new);
        let spelled = |names: &[Name]| names.iter().map(|name| spell_name(&name.text)).collect();
        match &outline.content {
            Content::State(states) => Self::State(states),
            Content::Element(numbers, []) => Self::Numeral(numbers),
            Content::Element(places, names) => Self::Constant(Texts(places, spelled(names))),
            Content::Label(labels) => {
                Self::Constant(Texts::new(labels, Spelling::of_constant(outline.expr)))
            }
            Content::Tuple | Content::Arguments => Self::Tuple(children.collect()),
            Content::Sum(variants, symbols) => {
                let head = |tag| match symbols {
                    [] => outline.name(tag) + " ",
                    _ => spell_name(&outline.name(tag)),
                };
                Self::Choice(
                    variants,
                    (0..outline.children.len()).map(head).zip(children).collect(),
                )
            }
            Content::Power(arity, keys) => {
                let items = Box::new(Self::new(outline.child(0)));
                Self::Power { arity: *arity, keys: spelled(keys), items }
            }
            Content::Sequence(layer) | Content::Collection(layer) => {
                Self::Layer(Box::new(LayerPrinter {
                    operator: &layer.operator,
                    offsets: layer.offsets,
                    shapes: (!layer.shapes.is_unit)
                        .then(|| Texts::new(&layer.shapes, Spelling::Text)),
                    labels: Texts::new(&layer.labels, Spelling::of_edges(&layer.operator)),
                    items: Self::new(outline.child(0)),
                }))
            }
        }
    }

    fn print(&self, row: usize, page: &mut Page<'_>) {
        match self {
            Self::State(states) => page.target(states, row),
            Self::Numeral(numbers) => page.number(numbers.get(row)),
            Self::Constant(texts) => page.text.push_str(texts.at(row)),
            Self::Tuple(parts) if parts.is_empty() => {}
            Self::Tuple(parts) => {
                page.list(["(", ")"], parts.len(), |page, part| parts[part].print(row, page))
            }
            Self::Choice(variants, parts) => {
                let (variant, row) = variants.get(row);
                let (head, part) = &parts[variant];
                page.text.push_str(head);
                part.print(row, page);
            }
            Self::Power { arity, keys, items } => page.list(["{", "}"], *arity, |page, key| {
                match keys.get(key) {
                    Some(name) => page.text.push_str(name),
                    None => page.number(key as u32),
                }
                page.text.push_str(": ");
                items.print(row * arity + key, page);
            }),
            Self::Layer(layer) => layer.print(row, page),
        }
    }
}

impl LayerPrinter<'_> {
    fn print(&self, row: usize, page: &mut Page<'_>) {
        if let Some(shapes) = &self.shapes {
            page.text.extend([shapes.at(row), " "]);
        }
        let brackets = if *self.operator == Operator::Seq { ["[", "]"] } else { ["{", "}"] };
        let edges = self.offsets.of(row);
        page.list(brackets, edges.len(), |page, index| {
            let edge = edges.start + index;
            let label = self.labels.at(edge);
            if let Operator::Named(_) = *self.operator {
                page.text.extend([label, ": "]);
            }
            self.items.print(edge, page);
            match *self.operator {
                Operator::Powerset | Operator::Seq | Operator::Named(_) => {}
                Operator::Bag if label == "1" => {}
                _ => page.text.extend([": ", label]),
            }
        });
    }
}
