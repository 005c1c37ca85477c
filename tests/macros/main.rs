//! What `functor!` and `coalgebra!` accept. What they refuse is in `tests/ui`.

mod declarations;
mod hygiene;
mod models;
mod outside;
