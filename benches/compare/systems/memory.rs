//! The resident memory of this process, as Linux accounts for it.

use std::fs;

use copar_core::{Coalgebra, Functor};

use crate::Result;
use crate::process::field;

/// Keeps glibc's threshold for `mmap` at its initial value, so that the blocks that reading has
/// freed go back to the kernel and are not counted as the system's.
pub const RETURN_FREED_BLOCKS: (&str, &str) = ("MALLOC_MMAP_THRESHOLD_", "131072");

pub fn resident_bytes() -> Result<usize> {
    status_bytes("VmRSS:")
}

pub fn peak_bytes() -> Result<usize> {
    status_bytes("VmHWM:")
}

/// Lowers the peak to what is resident now.
pub fn reset_peak() -> Result<()> {
    Ok(fs::write("/proc/self/clear_refs", "5")?)
}

fn status_bytes(key: &str) -> Result<usize> {
    Ok(1024 * field::<usize>(&fs::read_to_string("/proc/self/status")?, key)?)
}

pub fn without_names<F: Functor>(system: Coalgebra<F>) -> Result<Coalgebra<F>> {
    let mut builder = Coalgebra::builder();
    for _ in system.states() {
        builder.unnamed_state();
    }
    for state in system.states() {
        builder.define(state, system.value(state).ok_or("a state has no value")?)?;
    }
    Ok(builder.build()?)
}
