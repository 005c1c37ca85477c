//! Sizes and times, for people and for programs.

use std::fmt::Write;
use std::time::Duration;

use copar_formats::Model;

#[derive(Default)]
pub struct Stats {
    pub size: Size,
    pub read: Duration,
    pub refine: Duration,
    pub classes: Option<usize>,
    pub minimal: Option<Minimal>,
    /// Further counts, by name.
    pub more: Vec<(&'static str, usize)>,
}

#[derive(Clone, Copy, Default)]
pub struct Size {
    pub states: usize,
    pub edges: usize,
}

impl Size {
    pub fn of(model: &Model) -> Self {
        Self { states: model.state_count(), edges: model.edge_count() }
    }
}

pub struct Minimal {
    pub size: Size,
    pub quotient: Duration,
    pub write: Duration,
}

enum Figure {
    Count(usize),
    Time(Duration),
}

impl Stats {
    fn figures(&self) -> Vec<(&'static str, Figure)> {
        use Figure::{Count, Time};
        let Self { size, read, refine, classes, minimal, more } = self;
        let mut figures = vec![("states", Count(size.states)), ("edges", Count(size.edges))];
        figures.extend(classes.map(|classes| ("classes", Count(classes))));
        if let Some(Minimal { size, .. }) = minimal {
            figures.push(("minimal_states", Count(size.states)));
            figures.push(("minimal_edges", Count(size.edges)));
        }
        figures.extend([("read", Time(*read)), ("refine", Time(*refine))]);
        if let Some(Minimal { quotient, write, .. }) = minimal {
            figures.extend([("quotient", Time(*quotient)), ("write", Time(*write))]);
        }
        figures.extend(more.iter().map(|&(name, count)| (name, Count(count))));
        figures
    }

    pub fn table(&self) -> String {
        let lines = self.figures().into_iter().map(|(name, figure)| {
            let mut line = format!("{:<16}", name.replace('_', " "));
            _ = match figure {
                Figure::Count(count) => write!(line, "{count:>10}"),
                Figure::Time(time) => write!(line, "{:>10.3} s", time.as_secs_f64()),
            };
            line
        });
        lines.collect::<Vec<_>>().join("\n")
    }

    pub fn json(&self) -> String {
        let members = self.figures().into_iter().map(|(name, figure)| match figure {
            Figure::Count(count) => format!("\"{name}\":{count}"),
            Figure::Time(time) => format!("\"{name}_s\":{:.6}", time.as_secs_f64()),
        });
        format!("{{{}}}", members.collect::<Vec<_>>().join(","))
    }
}
