//! Progress reports and cancelling.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use crate::{Error, ErrorKind};

/// How many edges or states may be visited between two looks at a watch.
const WORK_PER_LOOK: usize = 1 << 15;

/// Follows long work, and can stop it. Hand it to [`Modulo::watched`](crate::Modulo::watched).
///
/// Work that is stopped returns an error of the kind [`ErrorKind::Cancelled`], and leaves its
/// system as it was. Clones share whether they are cancelled, so another thread can hold one.
///
/// ```
/// use std::time::{Duration, Instant};
/// use copar_core::{Coalgebra, ErrorKind, Strong, Watch, functor};
///
/// let (ring, _) = Coalgebra::<functor!(2 * X)>::explore([0], |n| (*n == 0, (n + 1) % 1000))?;
/// let watch = Watch::new()
///     .deadline(Instant::now() + Duration::from_secs(60))
///     .on_progress(|progress| eprintln!("{progress}"));
/// assert_eq!(ring.modulo(Strong).watched(&watch).partition()?.class_count(), 1000);
///
/// watch.clone().cancel();
/// let error = ring.modulo(Strong).watched(&watch).minimize().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Cancelled);
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Watch {
    is_cancelled: Arc<AtomicBool>,
    deadline: Option<Instant>,
    report: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

/// How far some work has come. It prints as `refining: 1200`.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    stage: &'static str,
    found: usize,
}

impl Watch {
    /// A watch that reports nothing, and stops work only once it is [cancelled](Self::cancel).
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops work that is still running at this time.
    pub fn deadline(mut self, deadline: Instant) -> Self {
        self.deadline = Some(deadline);
        self
    }

    /// Calls `report` as the work goes on: up to thousands of times a second, on any of its threads.
    pub fn on_progress(mut self, report: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.report = Some(Arc::new(report));
        self
    }

    /// Stops all work that this watch or a clone follows, now and later.
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    fn look(&self, progress: Progress) -> Result<(), Error> {
        self.report.as_ref().inspect(|report| report(progress));
        let cause = if self.is_cancelled.load(Ordering::Relaxed) {
            "cancelled"
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            "the deadline passed"
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::Cancelled, format!("{cause} while {}", progress.stage)))
    }
}

impl fmt::Debug for Watch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watch")
            .field("is_cancelled", &self.is_cancelled)
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}

impl Progress {
    /// What is being done, in a word or a few for a person, such as `refining`.
    pub fn stage(&self) -> &'static str {
        self.stage
    }

    /// How many classes, states or steps this stage has found so far, or 0 if it counts none.
    /// How many there will be is not known before the end.
    pub fn found(&self) -> usize {
        self.found
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.found {
            0 => f.write_str(self.stage),
            found => write!(f, "{}: {found}", self.stage),
        }
    }
}

/// What a long loop holds of a watch. The default has none, and never fails.
#[derive(Clone, Copy, Default)]
pub struct Pulse<'a> {
    watch: Option<&'a Watch>,
    stage: &'static str,
    /// The work that may be done before the next look.
    credit: usize,
}

impl<'a> Pulse<'a> {
    #[inline]
    pub(crate) fn of(watch: Option<&'a Watch>) -> Self {
        Self { watch, stage: "starting", credit: 0 }
    }

    /// The pulse of another stage. Its first beat looks at the watch.
    #[inline]
    pub(crate) fn during(self, stage: &'static str) -> Self {
        Self { stage, credit: 0, ..self }
    }

    /// Tells that about `work` edges were visited, and that the stage has `found` so many things.
    #[inline]
    pub(crate) fn beat(&mut self, work: usize, found: usize) -> Result<(), Error> {
        let Some(watch) = self.watch else { return Ok(()) };
        if let Some(credit) = self.credit.checked_sub(work + 1) {
            self.credit = credit;
            return Ok(());
        }
        self.credit = WORK_PER_LOOK;
        watch.look(Progress { stage: self.stage, found })
    }

    /// The result of work that is given no watch, and can fail in no other way.
    #[inline]
    pub(crate) fn unwatched<T>(work: impl FnOnce(Self) -> Result<T, Error>) -> T {
        work(Self::default()).expect("only a watch cancels")
    }
}
