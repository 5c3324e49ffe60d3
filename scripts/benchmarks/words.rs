//! The list rule and LPT on unchecked 64-bit integers, with no certificate: a floor for our time.
//! Usage: words list|lpt P_CMAX_FILE OUT. Prints the makespan.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::io::{BufWriter, Write};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let text = std::fs::read_to_string(&arguments[2])?;
    let numbers: Vec<i64> =
        text.split_ascii_whitespace().skip(2).map(str::parse).collect::<Result<_, _>>()?;
    let mut jobs: Vec<(i64, usize)> =
        numbers[2..][..numbers[0] as usize].iter().copied().zip(0..).collect();
    if arguments[1] == "lpt" {
        jobs.sort_by_key(|job| Reverse(job.0));
    }
    let mut loads: BinaryHeap<_> = (1..=numbers[1]).map(|machine| Reverse((0, machine))).collect();
    let mut assignment = vec![0; jobs.len()];
    for (time, job) in jobs {
        let mut least = loads.peek_mut().ok_or("no machines")?;
        least.0.0 += time;
        assignment[job] = least.0.1;
    }
    let mut out = BufWriter::new(std::fs::File::create(&arguments[3])?);
    for machine in assignment {
        writeln!(out, "{machine}")?;
    }
    println!("{}", loads.iter().map(|load| load.0.0).max().unwrap_or(0));
    Ok(())
}
