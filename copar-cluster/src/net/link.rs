//! A connection that never fails, since timely panics on one that does.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use timely::communication::allocator::zero_copy::stream::Stream;

use super::watchdog::Watchdog;

/// The pulse knows better why a connection has ended, and gets this long to say so.
const GRACE: Duration = Duration::from_secs(1);

pub(super) struct Link {
    stream: TcpStream,
    peer: usize,
    dog: Arc<Watchdog>,
    /// What has come of the next header, and how much is left of the message before it.
    header: Vec<u8>,
    left: usize,
    /// Whether the peer has sent its last message, which is empty.
    is_over: bool,
}

impl Link {
    pub(super) fn new(stream: TcpStream, peer: usize, dog: Arc<Watchdog>) -> Self {
        Self { stream, peer, dog, header: Vec::new(), left: 0, is_over: false }
    }

    /// Follows the messages, to know whether an end of the stream is the proper one.
    fn follow(&mut self, mut bytes: &[u8]) {
        while let Some(&first) = bytes.first() {
            let skipped = self.left.min(bytes.len());
            (self.left, bytes) = (self.left - skipped, &bytes[skipped.max(1)..]);
            self.header.extend((skipped == 0).then_some(first));
            if let Some(length) = length_in(&self.header) {
                (self.left, self.is_over) = (length, length == 0);
                self.header.clear();
            }
        }
    }
}

/// The length of a message, once its header is whole. In timely 0.32 it is the fifth of six numbers.
fn length_in(header: &[u8]) -> Option<usize> {
    let [.., length, _]: [_; 6] = header.as_chunks::<8>().0.try_into().ok()?;
    Some(u64::from_be_bytes(length) as usize)
}

impl Read for Link {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !self.is_over {
            match self.stream.read(buffer) {
                Ok(count @ 1..) => {
                    self.follow(&buffer[..count]);
                    return Ok(count);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                _ => {
                    thread::sleep(GRACE);
                    self.dog.sound(&format!(
                        "the connection to {} has broken",
                        self.dog.party.name(self.peer)
                    ));
                    loop {
                        thread::park();
                    }
                }
            }
        }
        Ok(0)
    }
}

/// What cannot be written is dropped: the reading side will find the cause.
impl Write for Link {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        _ = self.stream.write_all(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Stream for Link {
    fn try_clone(&self) -> io::Result<Self> {
        Ok(Self::new(self.stream.try_clone()?, self.peer, self.dog.clone()))
    }

    fn set_nonblocking(&self, _: bool) -> io::Result<()> {
        Ok(())
    }

    fn shutdown(&self, how: Shutdown) -> io::Result<()> {
        _ = self.stream.shutdown(how);
        Ok(())
    }
}
