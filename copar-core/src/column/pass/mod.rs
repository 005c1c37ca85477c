//! What is computed over columns: fingerprints, exact codes and normal forms.

pub(super) mod exact;
pub(super) mod fingerprint;
pub(super) mod merger;
pub(super) mod normal;
mod sorted_rows;
