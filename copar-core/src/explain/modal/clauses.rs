//! Hennessy–Milner logic with silent steps, as formulas whose equal parts are stored once.

use crate::Rational;
use crate::explain::statements::{Id, TRUE};
use crate::table::Table;
use crate::transitions::Time;

/// A formula about a state. Labels and outputs are numbers, which its owner can spell.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Clause {
    All(Box<[Id]>),
    Not(Id),
    /// The state has this output.
    Output(u32),
    /// `<a>φ`
    Step(u32, Id),
    /// `φ || <tau>φ`
    Stutter(Id),
    /// `<tau*>φ`
    Eventually(Id),
    /// The same, by silent steps that keep the output.
    Stay(Id),
    /// Such steps can go on for ever, through states where the formula holds.
    Diverge(Id),
    /// The probability of a step to where the formula holds, or the rate in the generator.
    Weight(Time, Id, Rational),
    /// Some path stays where the first formula holds, up to the first state that can leave. Given
    /// that this state does, it goes with this probability to where the second holds.
    Exit([Id; 2], Rational),
}

#[derive(Clone)]
pub(crate) struct Clauses(Table<Clause>);

impl Clause {
    #[inline]
    pub(crate) fn operands(&self) -> &[Id] {
        match self {
            Self::All(ids) => ids,
            Self::Exit(ids, _) => ids,
            Self::Output(_) => &[],
            Self::Not(id)
            | Self::Step(_, id)
            | Self::Stutter(id)
            | Self::Eventually(id)
            | Self::Stay(id)
            | Self::Weight(_, id, _)
            | Self::Diverge(id) => std::slice::from_ref(id),
        }
    }
}

impl Clauses {
    /// Only [`TRUE`].
    #[inline]
    pub(crate) fn new() -> Self {
        let mut table = Table::default();
        table.add(Clause::All(Box::default()));
        Self(table)
    }

    #[inline]
    pub(crate) fn add(&mut self, clause: Clause) -> Id {
        match clause {
            Clause::Not(id) if let Clause::Not(inner) = self[id] => inner,
            Clause::Eventually(TRUE) | Clause::Stay(TRUE) | Clause::Stutter(TRUE) => TRUE,
            Clause::Eventually(id) if matches!(self[id], Clause::Eventually(_)) => id,
            _ => self.0.intern(clause),
        }
    }

    #[inline]
    pub(crate) fn all(&mut self, mut ids: Vec<Id>) -> Id {
        ids.retain(|&id| id != TRUE);
        ids.sort_unstable();
        ids.dedup();
        if let [only] = ids[..] { only } else { self.add(Clause::All(ids.into())) }
    }

    /// For each clause up to `top`, how often the formula `top` has it as an operand. Itself counts once.
    #[inline]
    pub(crate) fn uses(&self, top: Id) -> Vec<u32> {
        let mut uses = vec![0; top as usize + 1];
        uses[top as usize] = 1;
        for id in (0..=top).rev() {
            if uses[id as usize] > 0 {
                let times = 1 + u32::from(matches!(self[id], Clause::Stutter(_)));
                self[id].operands().iter().for_each(|&operand| uses[operand as usize] += times);
            }
        }
        uses
    }

    /// The text of a formula or of its negation, with negations moved inwards, in pieces.
    ///
    /// `tau` is the action of silent steps, and `stay` that of those that keep the output.
    #[inline]
    pub(crate) fn spell(&self, id: Id, is_positive: bool, [tau, stay]: [&str; 2]) -> Vec<Piece> {
        let text = |text: &str| Piece::Text(text.into());
        let [open, close, and, or] =
            if is_positive { ["<", ">", " && ", " || "] } else { ["[", "]", " || ", " && "] };
        let operand = |id| Piece::Operand(id, is_positive);
        match self[id] {
            Clause::All(_) if id == TRUE => vec![text(&is_positive.to_string())],
            Clause::All(ref ids) => {
                ids.iter().flat_map(|&id| [text(and), operand(id)]).skip(1).collect()
            }
            Clause::Not(id) => vec![Piece::Operand(id, !is_positive)],
            Clause::Output(output) => vec![Piece::Output(output, is_positive)],
            Clause::Step(label, id) => {
                vec![text(open), Piece::Label(label), text(close), operand(id)]
            }
            Clause::Stutter(id) => {
                vec![operand(id), text(&format!("{or}{open}{tau}{close}")), operand(id)]
            }
            Clause::Eventually(id) => vec![text(&format!("{open}{tau}*{close}")), operand(id)],
            Clause::Stay(id) => vec![text(&format!("{open}{stay}*{close}")), operand(id)],
            Clause::Weight(time, id, ref weight) => {
                let name = if time == Time::Discrete { "next(" } else { "rate(" };
                let relation = if is_positive { "==" } else { "!=" };
                vec![text(name), Piece::Argument(id), text(&format!(") {relation} {weight}"))]
            }
            Clause::Exit([within, into], ref weight) => {
                let [within, into] = [within, into].map(Piece::Argument);
                let name = if is_positive { "exit(" } else { "!exit(" };
                vec![text(name), within, text(", "), into, text(&format!(", {weight})"))]
            }
            Clause::Diverge(id) => {
                let start = text(if is_positive { "nu X. " } else { "mu X. " });
                let end = format!("{open}{stay}{close}X");
                match id {
                    TRUE => vec![start, text(&end)],
                    _ => vec![start, operand(id), text(&format!("{and}{end}"))],
                }
            }
        }
    }

    /// Whether a formula needs parentheses as an operand.
    #[inline]
    pub(crate) fn is_compound(&self, id: Id) -> bool {
        id != TRUE && matches!(self[id], Clause::All(_) | Clause::Stutter(_) | Clause::Diverge(_))
    }
}

/// Formulas and outputs come with whether they are to hold.
pub(crate) enum Piece {
    Text(String),
    Label(u32),
    Output(u32, bool),
    Operand(Id, bool),
    /// One that needs no parentheses.
    Argument(Id),
}

impl std::ops::Index<Id> for Clauses {
    type Output = Clause;

    #[inline]
    fn index(&self, id: Id) -> &Clause {
        &self.0[id as usize]
    }
}
