//! Steps that all processes take together. Each ends when all have taken it, or the job has failed.

mod flow;
mod handshake;
mod link;
mod meeting;
mod party;
mod watchdog;

use std::net::TcpListener;
use std::sync::Arc;

use copar_core::format::__kit as kit;
use copar_core::{Error, ErrorKind};
use serde::Serialize;
use serde::de::DeserializeOwned;

use self::flow::{Flow, Parcel};
#[cfg(feature = "command")]
pub(crate) use self::party::{DEFAULT_TIMEOUT, MOST_PROCESSES};
pub(crate) use self::party::{Party, failure};
use self::watchdog::{Alarm, Watchdog};
use crate::Result;

/// The most bytes that are on their way from one process to another. It bounds every queue.
const PARCEL_BYTES: usize = 512 << 10;

const KINDS: [ErrorKind; 7] = [
    ErrorKind::Io,
    ErrorKind::Syntax,
    ErrorKind::State,
    ErrorKind::Value,
    ErrorKind::Functor,
    ErrorKind::Unsupported,
    ErrorKind::Limit,
];

pub(crate) trait Data: Serialize + DeserializeOwned {}

impl<T: Serialize + DeserializeOwned> Data for T {}

pub(crate) struct Net {
    flow: Flow,
    dog: Arc<Watchdog>,
    pub(crate) bytes_sent: u64,
}

/// Tells the peers if a panic ends the job.
struct Leaving(Arc<Watchdog>);

impl Drop for Leaving {
    fn drop(&mut self) {
        self.0.disarm();
        self.0.fail(&format!("{} has left the job", self.0.party.name(self.0.party.process)));
    }
}

impl Net {
    /// The `alarm` is told of a failure even while this thread is busy.
    pub(crate) fn join(listener: TcpListener, party: Party, alarm: Alarm) -> Result<Self> {
        let dog = Watchdog::start(party, alarm)?;
        let flow = meeting::meet(listener, &dog).and_then(|streams| Flow::new(streams, &dog));
        Ok(Self { flow: flow.inspect_err(|error| give_up(&dog, error))?, dog, bytes_sent: 0 })
    }

    /// Does the whole job. An error becomes that of all peers.
    pub(crate) fn run<T>(mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let leaving = Leaving(self.dog.clone());
        let result = work(&mut self).inspect_err(|error| give_up(&leaving.0, error))?;
        self.disarm();
        self.flow.close(&leaving.0);
        Ok(result)
    }

    /// From now on, only the steps tell of a failure.
    pub(crate) fn disarm(&self) {
        self.dog.disarm();
    }

    pub(crate) fn process(&self) -> usize {
        self.dog.party.process
    }

    pub(crate) fn processes(&self) -> usize {
        self.dog.party.hosts.len()
    }

    /// An empty something for each process.
    pub(crate) fn each<T: Default>(&self) -> Vec<T> {
        (0..self.processes()).map(|_| T::default()).collect()
    }

    /// Sends each process its item, and gives the item from each.
    pub(crate) fn exchange<T: Data>(
        &mut self,
        items: impl IntoIterator<Item = T>,
    ) -> Result<Vec<T>> {
        let (mut own, mut out, process) = (None, Vec::new(), self.process());
        for (to, item) in items.into_iter().enumerate() {
            out.push(if to == process {
                Vec::new()
            } else {
                bincode::serialize(&item).map_err(garbled)?
            });
            own = own.or((to == process).then_some(item));
        }
        let arrived = self.exchange_bytes(out)?.into_iter().enumerate();
        arrived
            .map(|(from, bytes)| {
                own.take_if(|_| from == process)
                    .map_or_else(|| bincode::deserialize(&bytes).map_err(garbled), Ok)
            })
            .collect()
    }

    fn exchange_bytes(&mut self, out: Vec<Vec<u8>>) -> Result<Vec<Vec<u8>>> {
        let (mut arrived, from) = (self.each::<Vec<u8>>(), self.process() as u32);
        self.bytes_sent += out.iter().map(|bytes| bytes.len() as u64).sum::<u64>();
        let (mut start, mut goes_on) = (0, true);
        while goes_on {
            let has_more = out.iter().any(|bytes| bytes.len() > start + PARCEL_BYTES);
            let parcels = (0..).zip(&out).filter(|(_, bytes)| has_more || start < bytes.len()).map(
                |(to, bytes)| {
                    let rest = bytes.get(start..).unwrap_or_default();
                    Parcel {
                        from,
                        to,
                        has_more,
                        bytes: rest[..rest.len().min(PARCEL_BYTES)].to_vec(),
                    }
                },
            );
            let parcels = self.flow.step(parcels, &self.dog)?;
            (start, goes_on) = (start + PARCEL_BYTES, parcels.iter().any(|parcel| parcel.has_more));
            parcels
                .into_iter()
                .for_each(|parcel| arrived[parcel.from as usize].extend(parcel.bytes));
        }
        Ok(arrived)
    }

    /// The item of each process.
    pub(crate) fn share<T: Data + Clone>(&mut self, item: T) -> Result<Vec<T>> {
        self.exchange(vec![item; self.processes()])
    }

    /// The item of each process in process 0, and none in the others.
    pub(crate) fn gather<T: Data>(&mut self, item: T) -> Result<Vec<T>> {
        let mut items = self.each();
        items[0] = Some(item);
        Ok(self.exchange(items)?.into_iter().flatten().collect())
    }

    /// The sum of the counts of the processes before this one, and that of all.
    pub(crate) fn sums(&mut self, count: u64) -> Result<(u64, u64)> {
        let counts = self.share(count)?;
        Ok((counts[..self.process()].iter().sum(), counts.iter().sum()))
    }

    /// The result, unless any process has an error: then the first of those.
    pub(crate) fn agree<T>(&mut self, result: Result<T>) -> Result<T> {
        self.agree_by(result, |_| 0)
    }

    /// The same, with the errors in the order of a `rank`, and then of their processes.
    pub(crate) fn agree_by<T>(
        &mut self,
        result: Result<T>,
        rank: impl Fn(&Error) -> u64,
    ) -> Result<T> {
        let kind = |error: &Error| KINDS.iter().position(|&kind| kind == error.kind()).unwrap_or(0);
        let errors = self.share(
            result.as_ref().err().map(|error| (rank(error), kind(error), error.to_string())),
        )?;
        match errors.into_iter().flatten().min_by_key(|error| error.0) {
            Some((_, kind, message)) => Err(kit::error(KINDS[kind], message)),
            None => result,
        }
    }
}

fn give_up(dog: &Watchdog, error: &Error) {
    dog.disarm();
    dog.fail(&error.to_string());
}

fn garbled(error: bincode::Error) -> Error {
    failure(format!("a message between the processes is garbled: {error}"))
}
