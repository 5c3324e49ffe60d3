//! Certificates for claims about scheduling algorithms.

pub mod certificate;
pub mod check;
pub mod exact;
pub mod problem;
pub mod rule;
pub mod solve;
