//! Finds out that a peer has gone, on connections that carry only a pulse and last words.

use std::io::{ErrorKind, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::Duration;

use super::party::{Party, failure};
use crate::Result;

const BEAT: u8 = 0;

/// The rest of the stream is why the job has failed.
const LAST_WORDS: u8 = 1;

const BEATS_PER_TIMEOUT: u32 = 8;

/// Is told of a failure that another thread has found.
pub(crate) type Alarm = Box<dyn Fn(&str) + Send>;

pub(super) struct Watchdog {
    pub(super) party: Party,
    failure: OnceLock<String>,
    alarm: Mutex<Option<Alarm>>,
    pulses: Mutex<Vec<TcpStream>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Watchdog {
    pub(super) fn start(party: Party, alarm: Alarm) -> Result<Arc<Self>> {
        let pause = (party.timeout / BEATS_PER_TIMEOUT).min(Duration::from_millis(250));
        let dog = Arc::new(Self {
            party,
            failure: OnceLock::new(),
            alarm: Some(alarm).into(),
            pulses: Mutex::default(),
        });
        let own = Arc::downgrade(&dog);
        thread::Builder::new().spawn(move || {
            while own.upgrade().is_some_and(|dog| dog.beat()) {
                thread::sleep(pause);
            }
        })?;
        Ok(dog)
    }

    fn beat(&self) -> bool {
        lock(&self.pulses).iter().for_each(|mut pulse| _ = pulse.write(&[BEAT]));
        self.failure.get().is_none()
    }

    pub(super) fn watch(self: &Arc<Self>, peer: usize, pulse: TcpStream) -> Result {
        pulse.set_read_timeout(Some(self.party.timeout))?;
        pulse.set_write_timeout(Some(Duration::from_secs(1)))?;
        lock(&self.pulses).push(pulse.try_clone()?);
        let dog = self.clone();
        thread::Builder::new().spawn(move || dog.sound(&dog.listen(peer, &pulse)))?;
        Ok(())
    }

    /// Waits for the end of a pulse, and tells its cause.
    fn listen(&self, peer: usize, mut pulse: &TcpStream) -> String {
        let (mut byte, peer) = ([BEAT], self.party.name(peer));
        let mut outcome = Ok(());
        while outcome.is_ok() && byte != [LAST_WORDS] {
            outcome = pulse.read_exact(&mut byte);
        }
        match outcome.map_err(|error| error.kind()) {
            Ok(()) => {
                let mut words = Vec::new();
                _ = pulse.take(1 << 16).read_to_end(&mut words);
                String::from_utf8_lossy(&words).into_owned()
            }
            Err(ErrorKind::WouldBlock | ErrorKind::TimedOut) => {
                format!("{peer} has not answered for {:?}", self.party.timeout)
            }
            Err(_) => format!("{peer} has ended before the job did"),
        }
    }

    /// Fails the job, and raises the alarm.
    pub(super) fn sound(&self, cause: &str) {
        let cause = self.fail(cause);
        lock(&self.alarm).take().inspect(|alarm| alarm(cause));
    }

    /// Passes the first cause on to all peers, so that none blames this process for ending.
    pub(super) fn fail(&self, cause: &str) -> &str {
        let cause = self.failure.get_or_init(|| cause.into());
        for mut pulse in lock(&self.pulses).drain(..) {
            _ = pulse.write_all(&[&[LAST_WORDS], cause.as_bytes()].concat());
            _ = pulse.shutdown(Shutdown::Write);
        }
        cause
    }

    pub(super) fn disarm(&self) {
        lock(&self.alarm).take();
    }

    pub(super) fn check(&self) -> Result {
        self.failure.get().map_or(Ok(()), |cause| Err(failure(cause)))
    }
}
