use schedcert::certificate::{BatchAnswer, BatchClaim};
use schedcert::exact::Rational;
use schedcert::problem::{Batch, BatchJob, BatchRun};

use super::tuples;

/// A batch of a fixed sequence, with its earliest start and its latest start that misses nothing.
struct Window<'a> {
    jobs: Vec<&'a BatchJob>,
    earliest: Rational,
    latest: Rational,
}

fn sequences(instance: &Batch) -> Option<Vec<Vec<Window<'_>>>> {
    let (count, length) = (instance.jobs.len(), &instance.length);
    let sequence = |batch_of: Vec<usize>| {
        let mut batches: Vec<Window> = Vec::new();
        for batch in 0..batch_of.iter().max().map_or(0, |last| last + 1) {
            let jobs: Vec<_> = instance
                .jobs
                .iter()
                .zip(&batch_of)
                .filter(|(_, own)| **own == batch)
                .map(|(job, _)| job)
                .collect();
            let release = jobs
                .iter()
                .map(|job| job.release.clone())
                .max()
                .filter(|_| jobs.len() <= instance.capacity)?;
            let earliest =
                batches.last().map_or(release.clone(), |last| release.max(&last.earliest + length));
            batches.push(Window {
                latest: jobs.iter().map(|job| &job.deadline - length).min()?,
                jobs,
                earliest,
            });
        }
        for later in (1..batches.len()).rev() {
            batches[later - 1].latest =
                (&batches[later].latest - length).min(batches[later - 1].latest.clone());
        }
        Some(batches)
    };
    Some(tuples(count, count)?.filter_map(sequence).collect())
}

fn lateness_of(instance: &Batch, batches: &[BatchRun]) -> Option<Rational> {
    let mut starts: Vec<_> = batches.iter().map(|run| &run.start).collect();
    starts.sort();
    let apart = starts.windows(2).all(|pair| pair[0] + &instance.length <= *pair[1]);
    let late = instance.jobs.iter().zip(1..).map(|(job, number)| {
        let run = batches.iter().find(|run| run.jobs.iter().any(|own| own.0 == number))?;
        (apart && run.jobs.len() <= instance.capacity && job.release <= run.start)
            .then(|| &run.start + &instance.length - &job.deadline)
    });
    Some(late.collect::<Option<Vec<_>>>()?.into_iter().max().unwrap_or_default())
}

pub fn holds(claim: &BatchClaim) -> Option<bool> {
    let sequences = sequences(&claim.instance)?;
    let lateness = |batches: &[Window]| {
        batches.iter().map(|batch| &batch.earliest - &batch.latest).max().unwrap_or_default()
    };
    let least = sequences.iter().map(|batches| lateness(batches)).min()?;
    let answered = match &claim.answer {
        BatchAnswer::Feasible(batches) => {
            lateness_of(&claim.instance, batches).is_some_and(|late| !late.is_positive())
        }
        BatchAnswer::LeastLateness { lateness, batches } => {
            *lateness == least && lateness_of(&claim.instance, batches) == Some(least)
        }
        _ => least.is_positive(),
    };
    let mut feasible = sequences.iter().filter(|batches| !lateness(batches).is_positive());
    let respected = feasible.all(|batches| {
        let outside = claim.regions.iter().all(|(from, to)| {
            batches.iter().all(|batch| batch.latest <= *from || *to <= batch.earliest)
        });
        outside
            && claim.critical_times.iter().all(|entry| {
                let inside = |job: &&BatchJob| {
                    entry.release <= job.release && job.deadline <= entry.deadline
                };
                batches
                    .iter()
                    .find(|batch| batch.jobs.iter().any(inside))
                    .is_some_and(|first| first.latest <= entry.time)
            })
    });
    Some(answered && respected)
}
