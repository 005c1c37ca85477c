//! Users' own types, and systems through serde.

mod properties;
mod shapes;
mod stored;
