//! Tells whether the processes have one file.

use std::fs::File;
use std::io::{BufReader, Read};

use sha2::{Digest, Sha256};

use super::Text;
use crate::Result;
use crate::net::{Net, failure};

const PAGE_BYTES: u64 = 4096;
const SAMPLES: u64 = 256;

/// Files of one length and one time of change are taken for one if samples of them agree, so that a
/// process need not read all of a shared file. Any others are compared whole, by their digests.
pub(super) fn check(net: &mut Net, text: &Text) -> Result {
    let stamps =
        net.share((text.length, text.path.metadata().and_then(|it| it.modified()).ok()))?;
    let is_one_length = stamps.iter().all(|stamp| stamp.0 == text.length);
    let is_sampled =
        !is_one_length || stamps.iter().all(|stamp| *stamp == stamps[0] && stamp.1.is_some());
    let digests =
        digest(text, if is_sampled { PAGE_BYTES.max(text.length / SAMPLES) } else { PAGE_BYTES });
    let digest = net.agree(digests.map_err(|error| text.explained(error)))?;
    let digests = net.share(digest)?;
    match digests.iter().position(|digest| *digest != digests[0]) {
        Some(other) => Err(failure(format!(
            "the processes differ in their input file: that of process {other} is not that of process 0"
        ))),
        None => Ok(()),
    }
}

/// Of the page at the start of each `stride`, which is at least a page long.
fn digest(text: &Text, stride: u64) -> Result<Vec<u8>> {
    let mut file = BufReader::new(File::open(&text.path)?);
    let (mut digest, mut page) = (Sha256::new_with_prefix(text.length.to_le_bytes()), Vec::new());
    for _ in 0..text.length.div_ceil(stride) {
        page.clear();
        file.by_ref().take(PAGE_BYTES).read_to_end(&mut page)?;
        digest.update(&page);
        file.seek_relative((stride - PAGE_BYTES) as i64)?;
    }
    Ok(digest.finalize().to_vec())
}
