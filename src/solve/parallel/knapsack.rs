//! Jobs gathered by length, and the heaviest set of them that fits a room.

use crate::exact::Rational;
use crate::solve::Effort;

/// The most entries of a table. The checker's is no larger, and needs no more than its allowance.
const MAX_ENTRIES: usize = 1 << 23;
/// The most room. It is within the checker's limit.
const MAX_ROOM: usize = 1 << 19;

/// The jobs of one length.
pub(super) struct LengthClass {
    pub(super) length: usize,
    pub(super) jobs: Vec<usize>,
}

/// Whole times by rising length. `None` if there are too many, or one is too long, for a table.
pub(super) fn kinds(jobs: &[Rational]) -> Option<Vec<LengthClass>> {
    let keys = jobs.iter().enumerate().map(|(job, time)| {
        let length = usize::try_from(time.to_i64()?).ok().filter(|&length| length <= MAX_ROOM)?;
        length.checked_mul(jobs.len())?.checked_add(job)
    });
    let mut keys: Vec<usize> = keys.collect::<Option<_>>()?;
    keys.sort_unstable();
    let kinds = keys.chunk_by(|a, b| a / jobs.len() == b / jobs.len()).map(|keys| LengthClass {
        length: keys[0] / jobs.len(),
        jobs: keys.iter().map(|key| key % jobs.len()).collect(),
    });
    Some(kinds.collect())
}

/// What each machine can take within `limit`, if a table for `jobs` jobs can be that wide.
pub(super) fn rooms(ready: &[Rational], limit: &Rational, jobs: usize) -> Option<Vec<usize>> {
    let most = MAX_ROOM.min(MAX_ENTRIES / jobs.max(1));
    let room = |ready| usize::try_from((limit - ready).to_i64()?).ok().filter(|&room| room <= most);
    ready.iter().map(room).collect()
}

/// A table with a row for each job added, and a column for each room.
#[derive(Default)]
pub(super) struct Knapsack {
    width: usize,
    /// The kind and length of each job.
    jobs: Vec<(usize, usize)>,
    /// In row k: the greatest weight of a set of the first k jobs. Rows past those are stale.
    table: Vec<i32>,
}

impl Knapsack {
    /// The weight of a job that fills the table's whole room. No job may weigh over twice its share.
    pub(super) const FULL: f64 = (1 << 29) as f64;

    pub(super) fn restart(&mut self, room: usize) {
        self.width = room + 1;
        self.jobs.clear();
        self.table.resize(self.table.len().max(self.width), 0);
        self.table[..self.width].fill(0);
    }

    /// Adds up to `count` jobs of a kind, as many as fit together.
    pub(super) fn add(&mut self, kind: usize, length: usize, weight: i32, count: usize) {
        let fitting = (self.width - 1).checked_div(length).filter(|_| weight > 0).unwrap_or(0);
        for _ in 0..count.min(fitting) {
            self.jobs.push((kind, length));
            let start = self.jobs.len() * self.width;
            self.table.resize(self.table.len().max(start + self.width), 0);
            let (before, row) = self.table[start - self.width..].split_at_mut(self.width);
            row[..length].copy_from_slice(&before[..length]);
            for ((best, without), with) in
                row[length..].iter_mut().zip(&before[length..]).zip(&*before)
            {
                *best = with.wrapping_add(weight).max(*without);
            }
        }
    }

    pub(super) fn heaviest(&self, room: usize) -> i32 {
        self.table[self.jobs.len() * self.width + room]
    }

    /// The kinds of the jobs in a heaviest set. It leaves out those added last where it can.
    pub(super) fn choice(&self, mut room: usize) -> Vec<usize> {
        let mut chosen = Vec::new();
        for (rank, &(kind, length)) in self.jobs.iter().enumerate().rev() {
            if self.table[(rank + 1) * self.width + room] > self.table[rank * self.width + room] {
                chosen.push(kind);
                room -= length;
            }
        }
        chosen
    }

    /// Whether there was effort left for the table as it stands.
    pub(super) fn charge(&self, effort: &mut Effort) -> bool {
        effort.spend((self.jobs.len() + 1) * (4 + self.width / 16))
    }
}
