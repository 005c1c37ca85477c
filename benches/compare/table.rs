//! Markdown tables.

use std::fmt;

use crate::race::Series;

pub enum Cell {
    Missing,
    Count(usize),
    Number(f64),
    Ratio(f64),
    Bytes(f64),
    Time { seconds: f64, cut_short_at: Option<usize> },
}

impl Cell {
    pub fn time(series: &Series) -> Self {
        Self::time_each(series, 1)
    }

    /// The time for one of the systems that each run has minimized.
    pub fn time_each(series: &Series, systems: usize) -> Self {
        series.seconds().map_or(Self::Missing, |seconds| Self::Time {
            seconds: seconds / systems as f64,
            cut_short_at: series.cut_short_at(),
        })
    }

    pub fn ratio(dividend: &Series, divisor: &Series) -> Self {
        dividend.over(divisor).map_or(Self::Missing, Self::Ratio)
    }

    pub fn memory_ratio(dividend: &Series, divisor: &Series) -> Self {
        let both = dividend.peak_bytes().zip(divisor.peak_bytes());
        both.map_or(Self::Missing, |(dividend, divisor)| Self::Ratio(dividend / divisor))
    }

    pub fn bytes(bytes: Option<f64>) -> Self {
        bytes.map_or(Self::Missing, Self::Bytes)
    }

    fn as_ratio(&self) -> Option<f64> {
        if let Self::Ratio(ratio) = *self { Some(ratio) } else { None }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Missing => f.write_str("–"),
            Self::Count(count) => write!(f, "{count}"),
            Self::Number(number) => f.write_str(&rounded(number)),
            Self::Ratio(ratio) => write!(f, "{}×", rounded(ratio)),
            Self::Bytes(bytes) => write!(f, "{} MB", rounded(bytes / 1e6)),
            Self::Time { seconds, cut_short_at } => {
                let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
                let fitting = units.into_iter().find(|&(size, _)| seconds >= size);
                let (size, unit) = fitting.unwrap_or((1e-9, "ns"));
                write!(f, "{} {unit}", rounded(seconds / size))?;
                match cut_short_at {
                    None => Ok(()),
                    Some(1) => f.write_str(" (1 run)"),
                    Some(runs) => write!(f, " ({runs} runs)"),
                }
            }
        }
    }
}

fn rounded(number: f64) -> String {
    let decimals = [100.0, 10.0, 0.1].iter().filter(|&&bound| number < bound).count();
    format!("{number:.decimals$}")
}

pub struct Table {
    title: String,
    header: Vec<String>,
    rows: Vec<(String, Vec<Cell>)>,
}

impl Table {
    /// The header has ` | ` between its columns, of which the first names the rows.
    pub fn new(title: &str, header: &str) -> Self {
        let header = header.split(" | ").map(String::from).collect();
        Self { title: title.into(), header, rows: Vec::new() }
    }

    pub fn row(&mut self, name: impl fmt::Display, cells: impl Into<Vec<Cell>>) {
        self.rows.push((name.to_string(), cells.into()));
    }

    /// Prints the table, unless it is empty.
    pub fn print(&self) {
        self.print_with(Vec::new());
    }

    /// Prints the table, and sums up each column that has a ratio in every row.
    pub fn print_with_summary(&self) {
        let ratios = |column: usize| -> Option<Vec<f64>> {
            self.rows.iter().map(|(_, cells)| cells[column].as_ratio()).collect()
        };
        let columns: Vec<_> = (0..self.header.len() - 1).map(ratios).collect();
        if self.rows.len() < 2 || columns.iter().all(Option::is_none) {
            return self.print();
        }
        let line = |name: &str, summary: fn(&[f64]) -> f64| {
            let cell = |ratios: &[f64]| format!("**{}**", Cell::Ratio(summary(ratios)));
            let cells = columns.iter().map(|ratios| ratios.as_deref().map_or(String::new(), cell));
            [format!("**{name}**")].into_iter().chain(cells).collect()
        };
        self.print_with(vec![
            line("Geometric mean", geometric_mean),
            line("Lowest", |ratios| ratios.iter().copied().fold(f64::INFINITY, f64::min)),
            line("Highest", |ratios| ratios.iter().copied().fold(0.0, f64::max)),
        ]);
    }

    fn print_with(&self, summary: Vec<Vec<String>>) {
        if self.rows.is_empty() {
            return;
        }
        let print_line = |cells: &[String]| println!("| {} |", cells.join(" | "));
        println!("### {}\n", self.title);
        print_line(&self.header);
        println!("|---|{}", "--:|".repeat(self.header.len() - 1));
        for (name, cells) in &self.rows {
            let texts = [name.clone()].into_iter().chain(cells.iter().map(Cell::to_string));
            print_line(&texts.collect::<Vec<_>>());
        }
        summary.iter().for_each(|line| print_line(line));
        println!();
    }
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
