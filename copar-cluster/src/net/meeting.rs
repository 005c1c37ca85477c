//! Connects every pair of processes twice: for data, and for the pulse. The lower number calls.

use std::io::{self, ErrorKind};
use std::net::{TcpListener, TcpStream, ToSocketAddrs};
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::handshake::{self, Call};
use super::party::{Job, MOST_PROCESSES, failure};
use super::watchdog::Watchdog;
use crate::Result;

const PAUSE: Duration = Duration::from_millis(2);
const LONGEST_PAUSE: Duration = Duration::from_millis(200);

/// Further callers wait in the listener's queue.
const MOST_HANDSHAKES: usize = 2 * MOST_PROCESSES;

/// A connection to a peer, or why there will be none.
type Met = Result<(usize, Call, Job, TcpStream), String>;

/// The connection for data to each peer. The listener closes once all have met.
pub(super) fn meet(listener: TcpListener, dog: &Arc<Watchdog>) -> Result<Vec<Option<TcpStream>>> {
    let (party, (sender, met)) = (&dog.party, mpsc::channel());
    let (own, count, deadline) = (party.process, party.hosts.len(), Instant::now() + party.timeout);
    for peer in own + 1..count {
        let (dog, sender) = (dog.clone(), sender.clone());
        thread::Builder::new().spawn(move || call(&dog, peer, deadline, &sender))?;
    }
    listener.set_nonblocking(true)?;
    let (mut streams, mut has_pulse) =
        (Vec::from_iter((0..count).map(|_| None)), vec![false; count]);
    // A difference waits until all have met, so that all learn of it.
    let (mut difference, handshakes) = (None, Arc::new(()));
    while let Some(missing) =
        (0..count).find(|&peer| peer != own && !(has_pulse[peer] && streams[peer].is_some()))
    {
        dog.check().map_err(|error| difference.take().map_or(error, failure))?;
        if Instant::now() > deadline {
            let late = format!("{} has not joined within {:?}", party.name(missing), party.timeout);
            return Err(failure(difference.unwrap_or(late)));
        }
        if Arc::strong_count(&handshakes) < MOST_HANDSHAKES
            && let Ok((stream, _)) = listener.accept()
        {
            let (dog, sender, ticket) = (dog.clone(), sender.clone(), handshakes.clone());
            _ = thread::Builder::new().spawn(move || {
                if let Ok((call, job)) = handshake::answer(&stream, &dog.party) {
                    _ = sender.send(Ok((call.from as usize, call, job, stream)));
                }
                drop(ticket);
            });
        }
        let Ok(connection) = met.recv_timeout(PAUSE) else { continue };
        let (peer, call, job, stream) = connection.map_err(failure)?;
        difference = difference.or(party.difference(peer, &job));
        let is_for_us =
            call.from < call.to && [call.from, call.to].contains(&(own as u32)) && peer != own;
        if !is_for_us || peer >= count || job.get(1) != party.job.get(1) {
            let mixed_up =
                format!("{} and a process {peer} differ in their lists of hosts", party.name(own));
            return Err(failure(difference.unwrap_or(mixed_up)));
        } else if !call.is_pulse {
            streams[peer] = Some(stream);
        } else if !std::mem::replace(&mut has_pulse[peer], true) {
            dog.watch(peer, stream)?;
        }
    }
    difference.map_or(Ok(streams), |difference| Err(failure(difference)))
}

fn call(dog: &Watchdog, peer: usize, deadline: Instant, met: &Sender<Met>) {
    let (party, mut pause) = (&dog.party, PAUSE);
    for is_pulse in [true, false] {
        let call = Call { from: party.process as u32, to: peer as u32, is_pulse };
        while Instant::now() < deadline && dog.check().is_ok() {
            let greet = |stream| Ok((peer, call, handshake::call(&stream, party, call)?, stream));
            match connect(&party.hosts[peer]).and_then(greet) {
                Ok(connection) => {
                    _ = met.send(Ok(connection));
                    break;
                }
                Err(error) if error.kind() == ErrorKind::PermissionDenied => {
                    _ = met.send(Err(format!(
                        "{} has another secret, or may not be called",
                        party.name(peer)
                    )));
                    return;
                }
                Err(_) => thread::sleep(pause),
            }
            pause = LONGEST_PAUSE.min(2 * pause);
        }
    }
}

fn connect(host: &str) -> io::Result<TcpStream> {
    let mut tries =
        host.to_socket_addrs()?.map(|it| TcpStream::connect_timeout(&it, Duration::from_secs(2)));
    tries.find(Result::is_ok).unwrap_or(Err(ErrorKind::NotConnected.into()))
}
