//! A verified claim as numbers, as JSON and as text for a terminal.

mod json;
mod text;

pub use json::Json;
pub use text::{details, plain_text};

pub use crate::check::summary::Summary;
