//! Seeded instances, small enough for brute force, with zeros, ties, fractions and times below 1.

use std::ops::RangeInclusive;

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use schedcert::exact::Rational;
use schedcert::problem::{
    Batch, BatchJob, Controllable, ControllableJob, OpenShop, Parallel, Rejection, RejectionJob,
};

pub struct Random {
    source: ChaCha8Rng,
    /// Each instance draws its numbers from one range and one set of denominators.
    top: usize,
    denominators: &'static [usize],
}

/// One generator for each of the seeds 0, 1, ….
pub fn seeds(count: u64) -> impl Iterator<Item = Random> {
    (0..count).map(|seed| Random {
        source: ChaCha8Rng::seed_from_u64(seed),
        top: [3, 8, 30][seed as usize % 3],
        denominators: [&[1][..], &[1], &[1, 2, 3], &[40]][seed as usize % 4],
    })
}

impl Random {
    pub fn count(&mut self, range: RangeInclusive<usize>) -> usize {
        self.source.random_range(range)
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.count(0..=choices.len() - 1)].clone()
    }

    pub fn time(&mut self) -> Rational {
        Rational::from(self.count(0..=self.top)) / Rational::from(self.pick(self.denominators))
    }

    /// A multiple of 1/`steps` from 0 to `most`/`steps`.
    pub fn share(&mut self, most: usize, steps: usize) -> Rational {
        Rational::from(self.count(0..=most)) / Rational::from(steps)
    }

    pub fn list<T>(
        &mut self,
        length: RangeInclusive<usize>,
        mut item: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.count(length)).map(|_| item(self)).collect()
    }

    pub fn parallel(&mut self, machines: RangeInclusive<usize>, most_jobs: usize) -> Parallel {
        let machines = self.count(machines);
        let ready = self.pick(&[0, machines]);
        let instance = Parallel::new(machines, self.list(0..=most_jobs, Self::time)).unwrap();
        instance.with_ready_times(self.list(ready..=ready, Self::time)).unwrap()
    }

    pub fn controllable(&mut self, most_jobs: usize) -> Controllable {
        let steps = self.pick(&[4, 10, 20]);
        let jobs = self.list(0..=most_jobs, |random| {
            let time = random.time();
            ControllableJob::new(time.clone(), time * random.share(3, 3), random.share(7, steps))
        });
        Controllable::new(self.count(1..=3), jobs).unwrap()
    }

    pub fn batch(&mut self) -> Batch {
        let length = self.time() / Rational::from(2) + self.share(1, 2) + Rational::new(1, 2);
        let jobs = self.list(1..=5, |random| {
            let release = &length * random.share(8, 4);
            BatchJob::new(
                release.clone(),
                release + &length * (random.share(12, 4) + Rational::new(3, 4)),
            )
        });
        Batch::new(length, self.count(1..=3), jobs).unwrap()
    }

    pub fn rejection(&mut self, most_jobs: usize) -> Rejection {
        let jobs = self.list(0..=most_jobs, |random| {
            RejectionJob::new(random.time(), random.time() * random.share(9, 1))
        });
        Rejection::new(self.share(4, 3), self.share(4, 2), self.time(), jobs).unwrap()
    }

    pub fn open_shop(&mut self) -> OpenShop {
        let (jobs, machines) =
            self.pick(&[(1, 3), (3, 1), (2, 2), (3, 2), (2, 4), (4, 2), (3, 3), (3, 3)]);
        OpenShop::new(self.list(jobs..=jobs, |random| random.list(machines..=machines, Self::time)))
            .unwrap()
    }
}
