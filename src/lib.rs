//! Certificates for claims about scheduling algorithms.

pub mod exact;
pub mod problem;
pub mod rule;
