//! Real processes, over TCP on loopback, each bounded in time.

mod bad_input;
#[cfg(target_os = "linux")]
mod faults;
mod library;
mod results;
mod support;
