//! Both ends of a connection prove that they know the secret, and then tell their jobs.

use std::io::{self, ErrorKind, Read, Write};
use std::net::TcpStream;
use std::time::{Duration, Instant};

use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;

use super::party::{Job, Party};

const MARK: &[u8; 8] = b"copar/1\n";

/// A whole handshake gets this long, however slowly its bytes come.
const PATIENCE: Duration = Duration::from_secs(5);

const LONGEST_JOB: usize = 1 << 20;

/// Who calls whom, and for what.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub(super) from: u32,
    pub(super) to: u32,
    pub(super) is_pulse: bool,
}

struct Talk<'a> {
    stream: &'a TcpStream,
    deadline: Instant,
    /// All that both have said, which each proof covers.
    said: Vec<u8>,
}

/// Fails with `PermissionDenied` if the other end has another secret.
pub(super) fn call(stream: &TcpStream, party: &Party, call: Call) -> io::Result<Job> {
    let mut talk = Talk::new(stream)?;
    let numbers = [call.from, call.to, call.is_pulse.into()].map(u32::to_le_bytes);
    talk.say(&[&MARK[..], numbers.as_flattened(), &nonce()?].concat())?;
    talk.hear(32)?;
    talk.prove(party)?;
    talk.verify(party)?;
    talk.swap_jobs(party)
}

pub(super) fn answer(stream: &TcpStream, party: &Party) -> io::Result<(Call, Job)> {
    let mut talk = Talk::new(stream)?;
    if talk.hear(MARK.len())? != MARK {
        return Err(ErrorKind::InvalidData.into());
    }
    let [from, to, is_pulse] = [talk.number()?, talk.number()?, talk.number()?];
    talk.hear(32)?;
    talk.say(&nonce()?)?;
    // A stranger gets no proof to study, only the sign that it has failed.
    talk.verify(party).inspect_err(|_| _ = talk.say(&[0; 32]))?;
    talk.prove(party)?;
    Ok((Call { from, to, is_pulse: is_pulse != 0 }, talk.swap_jobs(party)?))
}

fn nonce() -> io::Result<[u8; 32]> {
    let mut nonce = [0; 32];
    getrandom::fill(&mut nonce)?;
    Ok(nonce)
}

impl<'a> Talk<'a> {
    fn new(stream: &'a TcpStream) -> io::Result<Self> {
        stream.set_nonblocking(false)?;
        stream.set_nodelay(true)?;
        stream.set_write_timeout(Some(PATIENCE))?;
        Ok(Self { stream, deadline: Instant::now() + PATIENCE, said: Vec::new() })
    }

    fn say(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.said.extend(bytes);
        self.stream.write_all(bytes)
    }

    fn hear(&mut self, length: usize) -> io::Result<&[u8]> {
        let (start, mut end) = (self.said.len(), self.said.len());
        self.said.resize(start + length, 0);
        while end < self.said.len() {
            let left = self.deadline.checked_duration_since(Instant::now());
            self.stream.set_read_timeout(Some(left.ok_or(ErrorKind::TimedOut)?))?;
            end += match self.stream.read(&mut self.said[end..])? {
                0 => return Err(ErrorKind::UnexpectedEof.into()),
                count => count,
            };
        }
        Ok(&self.said[start..])
    }

    fn number(&mut self) -> io::Result<u32> {
        Ok(u32::from_le_bytes(self.hear(4)?.try_into().unwrap_or_default()))
    }

    fn proof(&self, party: &Party) -> io::Result<Hmac<Sha256>> {
        Ok(Hmac::new_from_slice(&party.secret).map_err(io::Error::other)?.chain_update(&self.said))
    }

    fn prove(&mut self, party: &Party) -> io::Result<()> {
        self.say(&self.proof(party)?.finalize().into_bytes())
    }

    fn verify(&mut self, party: &Party) -> io::Result<()> {
        let expected = self.proof(party)?;
        expected.verify_slice(self.hear(32)?).map_err(|_| ErrorKind::PermissionDenied.into())
    }

    fn swap_jobs(mut self, party: &Party) -> io::Result<Job> {
        let ours = bincode::serialize(&party.job).map_err(io::Error::other)?;
        self.say(&[&(ours.len() as u32).to_le_bytes(), &ours[..]].concat())?;
        let length = LONGEST_JOB.min(self.number()? as usize);
        let job = bincode::deserialize(self.hear(length)?).map_err(io::Error::other)?;
        self.stream.set_read_timeout(None)?;
        self.stream.set_write_timeout(None)?;
        Ok(job)
    }
}
