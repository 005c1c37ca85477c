//! The dataflow: one exchange of parcels per epoch. No other file has timely's workers.

use std::cell::RefCell;
use std::net::TcpStream;
use std::rc::Rc;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use timely::communication::Hooks;
use timely::communication::allocator::zero_copy::initialize::{
    CommsGuard, initialize_networking_from_sockets,
};
use timely::communication::allocator::{Allocator, ProcessBuilder};
use timely::dataflow::channels::pact::Exchange;
use timely::dataflow::operators::{Input, Operator, Probe};
use timely::dataflow::{InputHandleVec, ProbeHandle};
use timely::worker::{Config, Worker};

use super::link::Link;
use super::watchdog::Watchdog;
use crate::Result;

/// How long a worker sleeps before it looks whether the job has failed.
const NAP: Option<Duration> = Some(Duration::from_millis(20));

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Parcel {
    pub(super) from: u32,
    pub(super) to: u32,
    /// Whether its sender has more for anybody.
    pub(super) has_more: bool,
    #[serde(with = "serde_bytes")]
    pub(super) bytes: Vec<u8>,
}

/// With its epoch, since a peer can be one ahead.
type Arrival = (Option<u64>, Parcel);

pub(super) struct Flow {
    input: InputHandleVec<u64, Parcel>,
    probe: ProbeHandle<u64>,
    arrived: Rc<RefCell<Vec<Arrival>>>,
    worker: Worker,
    threads: Threads,
}

/// Dropping timely's guard waits for every peer, so that is done only after a job that succeeded.
struct Threads(Option<CommsGuard>);

impl Drop for Threads {
    fn drop(&mut self) {
        std::mem::forget(self.0.take());
    }
}

impl Flow {
    pub(super) fn new(streams: Vec<Option<TcpStream>>, dog: &Arc<Watchdog>) -> Result<Self> {
        let links = streams
            .into_iter()
            .enumerate()
            .map(|(peer, it)| it.map(|it| Link::new(it, peer, dog.clone())));
        let hooks = Hooks::default();
        let local = ProcessBuilder::new_typed_vector(1, hooks.refill.clone(), None);
        let (mut builders, guard) = initialize_networking_from_sockets(
            local,
            links.collect(),
            dog.party.process,
            1,
            hooks,
        )?;
        // Without a clock, a worker spins and never sleeps.
        let clock = Some(std::time::Instant::now());
        let mut worker =
            Worker::new(Config::default(), Allocator::Tcp(builders.remove(0).build()), clock);
        let (probe, arrived) = (ProbeHandle::new(), Rc::new(RefCell::new(Vec::new())));
        let input = worker.dataflow::<u64, _, _>(|scope| {
            let ((input, parcels), arrived) = (scope.new_input::<Vec<Parcel>>(), arrived.clone());
            let by_address = Exchange::new(|parcel: &Parcel| parcel.to.into());
            let delivered = parcels
                .unary::<timely::container::CapacityContainerBuilder<Vec<()>>, _, _, _>(
                    by_address,
                    "Deliver",
                    |_, _| {
                        move |input, _| {
                            input.for_each(|epoch, parcels| {
                                arrived.borrow_mut().extend(
                                    parcels.drain(..).map(|it| (epoch.least().copied(), it)),
                                )
                            })
                        }
                    },
                );
            delivered.probe_with(&probe);
            input
        });
        Ok(Self { input, probe, arrived, worker, threads: Threads(Some(guard)) })
    }

    /// Sends some parcels, and waits for all that are sent here in the same epoch.
    pub(super) fn step(
        &mut self,
        parcels: impl Iterator<Item = Parcel>,
        dog: &Watchdog,
    ) -> Result<Vec<Parcel>> {
        let epoch = *self.input.time();
        parcels.for_each(|parcel| self.input.send(parcel));
        self.input.advance_to(epoch + 1);
        while self.probe.less_equal(&epoch) {
            dog.check()?;
            self.worker.step_or_park(NAP);
        }
        Ok(self
            .arrived
            .borrow_mut()
            .extract_if(.., |it| it.0 == Some(epoch))
            .map(|it| it.1)
            .collect())
    }

    /// Waits until all that was sent has left, or a peer has gone. Either way the job is done.
    pub(super) fn close(self, dog: &Watchdog) {
        let Self { input, mut worker, mut threads, .. } = self;
        input.close();
        while dog.check().is_ok() && worker.step_or_park(NAP) {}
        drop(worker);
        let guard = threads.0.take();
        let joining = thread::Builder::new().spawn(move || drop(guard));
        while dog.check().is_ok() && joining.as_ref().is_ok_and(|it| !it.is_finished()) {
            thread::sleep(Duration::from_millis(1));
        }
    }
}
