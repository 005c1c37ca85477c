//! Pictures for Graphviz, of a system of any functor. Equivalent states have the same colour.
//!
//! | In a value | In the picture |
//! |---|---|
//! | a state | an arrow, with the labels, keys and weight on the way to it |
//! | a constant outside all collections | text in the state; a leading `2` is a double border |
//! | a distribution after a label or in a collection | a dot, with a dashed arrow per outcome |
//! | a tuple or term in a collection | a square, with an arrow per position |
//! | any other collection in a collection | a ring, with an arrow per member |
//!
//! An arrow from nowhere marks an initial state. Labels are shown by `Debug`.
//!
//! ```
//! use copar_core::format::dot;
//! use copar_core::{Coalgebra, functor};
//!
//! let system = Coalgebra::<functor!(P(char * X))>::from_values([vec![('a', 1)], vec![]])?;
//! let mut picture = Vec::new();
//! dot::write(&system, &mut picture)?;
//! assert!(String::from_utf8_lossy(&picture).contains(r#"s0 -> s1 [label="a"]"#));
//! # Ok::<(), copar_core::Error>(())
//! ```

mod canvas;
mod colour;
mod figure;
mod pen;
mod quoted;

use std::io::{BufWriter, Write};

use self::canvas::{CLOSING, Canvas, OPENING};
use self::figure::Figure;
use crate::column::{ByDebug, Outline};
use crate::system::Frame;
use crate::{Coalgebra, Error, Inspectable, Partition};

/// Draws a system. It costs a [`partition`](Coalgebra::partition) and linear time.
///
/// The sink needs no buffer.
///
/// # Errors
///
/// If writing fails.
pub fn write<F: Inspectable>(system: &Coalgebra<F>, sink: impl Write) -> Result<(), Error> {
    write_by(system, &system.partition(), sink)
}

/// [`write()`], in linear time, with a partition that you have already.
///
/// # Errors
///
/// If the partition is not of this system or of a clone, or if writing fails.
pub fn write_by<F: Inspectable>(
    system: &Coalgebra<F>,
    partition: &Partition,
    mut sink: impl Write,
) -> Result<(), Error> {
    partition.check_is_of(&system.frame)?;
    let expr = system.expr();
    let outline = Outline::of::<ByDebug>(&system.column, &expr);
    draw(&outline, &system.frame, &partition.map.classes, &mut sink)
}

fn draw(
    outline: &Outline<'_>,
    frame: &Frame,
    classes: &[u32],
    sink: &mut dyn Write,
) -> Result<(), Error> {
    let (figure, flag) = Figure::of_state(outline);
    let (mut canvas, mut sink) = (Canvas::default(), BufWriter::new(sink));
    for (index, state) in frame.initial.states().iter().enumerate() {
        canvas.initial(state.0, frame.initial.weights().map(|weights| &weights[index]));
    }
    write!(sink, "{OPENING}{}", canvas.take())?;
    for (state, &class) in (0..).zip(classes) {
        let caption = pen::draw(&figure, state, &mut canvas);
        let accepts = flag.is_some_and(|flag| flag.tag(state as usize) == 1);
        canvas.state(state, &frame.names.get(state), &caption, accepts, class);
        sink.write_all(canvas.take().as_bytes())?;
    }
    sink.write_all(CLOSING.as_bytes())?;
    Ok(sink.flush()?)
}
