//! [`Loads`]: machine loads that find their least quickly.

use super::{Decided, Number};

/// Up to this many machines take one many-way comparison, which keeps case trees small.
const BLOCK: usize = 6;

/// The loads of the machines while a rule runs.
#[derive(Clone, Debug)]
pub struct Loads<N> {
    loads: Vec<N>,
    /// A tournament: the least loaded machine of each block, level by level, where it is known.
    winners: Vec<Vec<Option<usize>>>,
}

impl<N: Number> Loads<N> {
    /// Machines that hold nothing but their ready times.
    pub fn new(ready: &[N]) -> Self {
        let (mut winners, mut width) = (Vec::new(), ready.len());
        while width > 1 {
            width = width.div_ceil(BLOCK);
            winners.push(vec![None; width]);
        }
        Self { loads: ready.to_vec(), winners }
    }

    /// The load of `machine`, counted from 0.
    pub fn of(&self, machine: usize) -> &N {
        &self.loads[machine]
    }

    /// Puts `job` on `machine`.
    pub fn add(&mut self, machine: usize, job: &N) {
        self.loads[machine] = self.loads[machine].plus(job);
        let mut block = machine;
        for level in &mut self.winners {
            block /= BLOCK;
            level[block] = None;
        }
    }

    /// The first machine with the least load.
    pub fn least(&mut self) -> Decided<usize> {
        if self.winners.is_empty() { Ok(0) } else { self.winner(self.winners.len() - 1, 0) }
    }

    fn winner(&mut self, level: usize, block: usize) -> Decided<usize> {
        let width = if level == 0 { self.loads.len() } else { self.winners[level - 1].len() };
        if let Some(known) = self.winners[level][block] {
            return Ok(known);
        }
        let members = block * BLOCK..width.min((block + 1) * BLOCK);
        let mut rivals = [0; BLOCK];
        for (rival, member) in rivals.iter_mut().zip(members.clone()) {
            *rival = match level.checked_sub(1).map(|below| (below, self.winners[below][member])) {
                None => member,
                Some((_, Some(known))) => known,
                Some((below, None)) => self.winner(below, member)?,
            };
        }
        let loads = rivals[..members.len()].iter().map(|&machine| &self.loads[machine]);
        let winner = rivals[N::first_least(loads)?];
        self.winners[level][block] = Some(winner);
        Ok(winner)
    }
}
