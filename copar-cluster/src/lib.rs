//! Minimizes a system that no one process holds, under strong equivalence, on timely dataflow.
//!
//! Each process calls [`Cluster::minimize`] with its own share of the states. The result is that of
//! [`Coalgebra::minimize`] on the whole system, and process 0 gets it.
//!
//! ```no_run
//! use copar_cluster::Cluster;
//! use copar_core::functor;
//!
//! let process: u64 = std::env::var("SLURM_PROCID")?.parse()?;
//! let cluster = Cluster::new(["node0:7100", "node1:7100"], process as usize, std::env::var("SECRET")?);
//!
//! // A counter that wraps, of which each process makes one half.
//! let own = process * 1_000_000..(process + 1) * 1_000_000;
//! let values = own.clone().map(|state| (state % 5 == 0, (state + 1) % 2_000_000));
//! if let Some(minimal) = cluster.minimize::<functor!(2 * X)>(own, values, &[0])? {
//!     assert_eq!(minimal.state_count(), 5);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(feature = "command")]
mod command;
mod net;
mod refine;

use std::ops::Range;
use std::time::Duration;

#[cfg(feature = "command")]
#[doc(hidden)]
pub use command::main as __command;
use copar_core::format::__kit::Share;
use copar_core::{Coalgebra, Error, Parsable, Printable};

use self::net::{Net, Party};
use self::refine::Tuning;

type Result<T = (), E = Error> = std::result::Result<T, E>;

/// The processes of one job, and which of them this is.
#[must_use]
pub struct Cluster {
    party: Party,
    tuning: Tuning,
}

impl Cluster {
    /// `hosts` has an address with a port for each process, the same in all. This one listens on its own
    /// alone, and admits only those that know the `secret`. Traffic is not encrypted.
    pub fn new(
        hosts: impl IntoIterator<Item = impl Into<String>>,
        process: usize,
        secret: impl Into<Vec<u8>>,
    ) -> Self {
        let hosts = hosts.into_iter().map(Into::into).collect();
        Self { party: Party::new(hosts, process, secret.into()), tuning: Tuning::default() }
    }

    /// How long a peer may take to start, or stay silent: by default 20 seconds.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.party.timeout = timeout;
        self
    }

    /// The most states and edges that one process takes on to end a long tail of tiny rounds: by
    /// default 50 million.
    pub fn gather_limit(mut self, limit: u64) -> Self {
        self.tuning.gather_limit = limit;
        self
    }

    /// The minimal system in process 0, and `None` in the others.
    ///
    /// This process has the states in `own`, with one of the `values` each. The ranges of the processes
    /// must ascend, and may leave gaps. The states that any process lists as `initial` are so. Labels
    /// travel as text, so `FromStr` must read what `Display` writes.
    ///
    /// # Errors
    ///
    /// In every process, if a value in any of them is wrong or mentions a state that none has, or if a
    /// peer does not start, ends or stays silent. After that, a few threads stay asleep for good.
    pub fn minimize<F: Parsable + Printable + 'static>(
        mut self,
        own: Range<u64>,
        values: impl IntoIterator<Item = F::Value<u64>>,
        initial: &[u64],
    ) -> Result<Option<Coalgebra<F>>> {
        let functor = Coalgebra::<F>::from_values([])?.functor();
        self.party.job.push(("functor".into(), functor));
        let quotient =
            Net::join(self.party.listen()?, self.party, Box::new(|_| {}))?.run(|net| {
                let (share, foreign) =
                    net.agree(Share::of_values::<F>(own.clone(), values, initial))?;
                refine::quotient(net, share, own, foreign, &self.tuning, &|_| {})
            })?;
        let quotient = quotient.share.and_then(|share| share.into_system::<F>().ok());
        Ok(quotient.map(|quotient| quotient.reachable().into_system()))
    }
}
