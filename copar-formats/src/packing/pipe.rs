//! Lets one thread unpack while another works on what has come out.

use std::sync::mpsc::sync_channel;
use std::{io, panic, thread};

use copar_core::format::__kit as kit;

use crate::failure::Result;

/// How far the maker can get ahead.
const WAITING_ITEMS: usize = 64;

/// Hands what `make` sends to `take`, in order. The error is the one that a single thread would meet.
pub(crate) fn pipe<T: Send>(
    make: impl FnOnce(&mut dyn FnMut(T) -> Result) -> Result,
    mut take: impl FnMut(T) -> Result + Send,
) -> Result {
    if kit::threads() == 1 {
        return make(&mut take);
    }
    thread::scope(|scope| {
        let (sender, items) = sync_channel(WAITING_ITEMS);
        let taker =
            thread::Builder::new().spawn_scoped(scope, || items.into_iter().try_for_each(take))?;
        // Sending fails only after the taker has, whose error then comes first.
        let made = make(&mut move |item| {
            Ok(sender.send(item).map_err(|_| io::Error::from(io::ErrorKind::BrokenPipe))?)
        });
        taker.join().unwrap_or_else(|cause| panic::resume_unwind(cause)).and(made)
    })
}
