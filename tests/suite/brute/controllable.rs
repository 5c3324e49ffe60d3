use schedcert::certificate::{ControllableClaim, FrontierClaim, Method, Overall, PreemptiveClaim};
use schedcert::exact::{Rational, Surd};
use schedcert::problem::{Controllable, ControllableJob, Objective};

use super::parallel::least;
use super::{indices, tuples};

type Curve = Vec<(Rational, Rational)>;

pub fn holds(claim: &ControllableClaim) -> Option<bool> {
    let (instance, assignment) = (&claim.instance, indices(&claim.assignment));
    let own = best(&curve(instance, Some(&assignment))?, &claim.objective);
    let all = tuples(instance.machines, instance.jobs.len())?;
    let overall =
        || all.filter_map(|other| best(&curve(instance, Some(&other))?, &claim.objective)).min();
    let bounded = match &claim.overall {
        Some(Overall::Bounds { lower, upper }) => overall().map_or(upper.is_none(), |least| {
            *lower <= least && upper.as_ref().is_none_or(|upper| least <= *upper)
        }),
        Some(_) => overall().is_none(),
        None => true,
    };
    let reached = claim.solution.as_ref().is_none_or(|solution| {
        let mut loads = vec![Rational::zero(); instance.machines];
        for ((job, amount), &machine) in
            instance.jobs.iter().zip(&solution.compression).zip(&assignment)
        {
            loads[machine] += &job.time - amount;
        }
        value(instance, &claim.objective, &solution.compression, loads.into_iter().max().unwrap())
            == own
    });
    let optimal = own == claim.solution.as_ref().map(|solution| solution.value.clone());
    Some(optimal && reached && bounded && chosen_by(instance, claim.method.as_ref(), &assignment)?)
}

pub fn preemptive_holds(claim: &PreemptiveClaim) -> Option<bool> {
    let least = best(&curve(&claim.instance, None)?, &claim.objective);
    let Some(solution) = &claim.solution else { return Some(least.is_none()) };
    let pieces = &claim.pieces;
    let apart = pieces.iter().enumerate().all(|(index, a)| {
        pieces[..index].iter().all(|b| {
            (a.job != b.job && a.machine != b.machine) || a.end <= b.start || b.end <= a.start
        })
    });
    let whole = claim.instance.jobs.iter().zip(&solution.compression).enumerate().all(
        |(index, (job, amount))| {
            pieces
                .iter()
                .filter(|piece| piece.job.0 == index + 1)
                .map(|piece| &piece.end - &piece.start)
                .sum::<Rational>()
                == &job.time - amount
        },
    );
    let makespan = pieces.iter().map(|piece| piece.end.clone()).max().unwrap_or_default();
    let reached = value(&claim.instance, &claim.objective, &solution.compression, makespan);
    Some(apart && whole && reached == least && least == Some(solution.value.clone()))
}

pub fn frontier_holds(claim: &FrontierClaim) -> Option<bool> {
    let assignment = claim.assignment.as_deref().map(indices);
    let mut vertices: Curve = Vec::new();
    for point in curve(&claim.instance, assignment.as_deref())? {
        let slope = |from: &(Rational, Rational)| (&point.1 - &from.1) / (&from.0 - &point.0);
        match vertices.as_slice() {
            [_] if point.1.is_zero() => vertices.clear(),
            [.., a, b] if slope(a) == slope(b) => drop(vertices.pop()),
            _ => {}
        }
        vertices.push(point);
    }
    let chosen = assignment
        .map_or(Some(true), |own| chosen_by(&claim.instance, claim.method.as_ref(), &own))?;
    Some(chosen && vertices == claim.vertices)
}

fn value(
    instance: &Controllable,
    objective: &Objective,
    compression: &[Rational],
    makespan: Rational,
) -> Option<Rational> {
    let jobs = || instance.jobs.iter().zip(compression);
    let cost = jobs().map(|(job, amount)| &job.unit_cost * amount).sum();
    let allowed =
        jobs().all(|(job, amount)| !amount.is_negative() && *amount <= job.max_compression);
    best(&vec![(makespan, cost)], objective).filter(|_| allowed)
}

/// The cheapest way to take `amount` off these jobs, beyond what `done` has taken.
fn shorten<'a>(
    jobs: impl Iterator<Item = (&'a ControllableJob, Rational)>,
    mut amount: Rational,
) -> Option<Rational> {
    let mut jobs: Vec<_> = jobs.collect();
    jobs.sort_by_key(|(job, _)| job.unit_cost.clone());
    let mut cost = Rational::zero();
    for (job, done) in jobs {
        let spare = Some(&job.max_compression - &done).filter(|spare| !spare.is_negative())?;
        let taken = amount.clone().clamp(Rational::zero(), spare);
        cost += (done + &taken) * &job.unit_cost;
        amount -= taken;
    }
    (!amount.is_positive()).then_some(cost)
}

/// The least cost at every makespan where it could bend, by falling makespan.
fn curve(instance: &Controllable, assignment: Option<&[usize]>) -> Option<Curve> {
    let (jobs, m) = (&instance.jobs, instance.machines);
    let length = |job: &ControllableJob, full: bool| {
        if full { &job.time - &job.max_compression } else { job.time.clone() }
    };
    let (mut times, mut rows) = (vec![Rational::zero()], vec![Vec::new(); m.min(100)]);
    if let Some(assignment) = assignment {
        jobs.iter().zip(assignment).for_each(|(job, &machine)| rows[machine].push(job));
        for row in &rows {
            times.extend(tuples(2, row.len())?.map(|full| {
                row.iter().zip(full).map(|(job, full)| length(job, full == 1)).sum::<Rational>()
            }));
        }
    } else {
        // At a bend each job is untouched, fully compressed, or exactly as long as the makespan.
        times.extend(jobs.iter().flat_map(|job| [length(job, false), length(job, true)]));
        for states in tuples(3, jobs.len())? {
            let fixed = || jobs.iter().zip(&states).filter(|(_, state)| **state < 2);
            let sharing = (m + fixed().count()).saturating_sub(jobs.len());
            times.extend((sharing > 0).then(|| {
                fixed().map(|(job, state)| length(job, *state == 1)).sum::<Rational>()
                    / Rational::from(sharing)
            }));
        }
    }
    times.sort_by(|a, b| b.cmp(a));
    times.dedup();
    let cost = |time: &Rational| match assignment {
        Some(_) => {
            let excess =
                |row: &[&ControllableJob]| row.iter().map(|job| &job.time).sum::<Rational>() - time;
            rows.iter()
                .map(|row| shorten(row.iter().map(|&job| (job, Rational::zero())), excess(row)))
                .sum()
        }
        None => {
            let excess = jobs.iter().map(|job| (&job.time).min(time)).sum::<Rational>()
                - time * Rational::from(m);
            shorten(jobs.iter().map(|job| (job, (&job.time - time).max(Rational::zero()))), excess)
        }
    };
    Some(times.into_iter().filter_map(|time| Some((time.clone(), cost(&time)?))).collect())
}

/// The least second coordinate of the line through `points` where the first is at most `limit`.
fn least_within(points: &Curve, limit: &Rational) -> Option<Rational> {
    let crossing = points.windows(2).filter(|pair| (pair[0].0 <= *limit) != (pair[1].0 <= *limit));
    let between = crossing.map(|pair| {
        &pair[0].1 + (&pair[1].1 - &pair[0].1) * (limit - &pair[0].0) / (&pair[1].0 - &pair[0].0)
    });
    points
        .iter()
        .filter(|point| point.0 <= *limit)
        .map(|point| point.1.clone())
        .chain(between)
        .min()
}

fn best(curve: &Curve, objective: &Objective) -> Option<Rational> {
    match objective {
        Objective::Deadline(deadline) => least_within(curve, deadline),
        Objective::Budget(budget) => {
            least_within(&curve.iter().cloned().map(|(time, cost)| (cost, time)).collect(), budget)
        }
        _ => curve.iter().map(|(time, cost)| time + cost).min(),
    }
}

/// The paper's formulas (5) and (6).
fn times_seen(instance: &Controllable, rho: &Rational) -> Vec<Surd> {
    let (one, m) = (Surd::from(Rational::one()), Rational::from(instance.machines));
    let q = &Surd::sqrt(&(rho * (&m - Rational::one()))).unwrap() + &rho.clone().into();
    let alpha = &one - &(&(&q * &q).reciprocal().unwrap() * &(rho * &m));
    let over_alpha = alpha.reciprocal().unwrap_or_default();
    let first =
        &(&(&one + &(&alpha * &(&m - Rational::one()))) * &over_alpha) * &(Rational::one() / &m);
    let share = |job: &ControllableJob| {
        (&first - &(&over_alpha * &job.unit_cost)).min(one.clone()).max(Surd::default())
    };
    instance
        .jobs
        .iter()
        .map(|job| &Surd::from(job.time.clone()) - &(&share(job) * &job.max_compression))
        .collect()
}

fn chosen_by(
    instance: &Controllable,
    method: Option<&Method>,
    assignment: &[usize],
) -> Option<bool> {
    let mut loads = vec![Surd::default(); instance.machines];
    let times = match method {
        None => return Some(true),
        Some(Method::HLpt) => {
            let times = times_seen(
                instance,
                &(Rational::new(4, 3) - Rational::new(1, 3 * instance.machines as i64)),
            );
            let mut order: Vec<usize> = (0..times.len()).collect();
            order.sort_by(|&a, &b| times[b].cmp(&times[a]));
            return Some(order.into_iter().all(|job| {
                let machine = least(&loads);
                loads[machine] = &loads[machine] + &times[job];
                assignment[job] == machine
            }));
        }
        Some(Method::HExact) => times_seen(instance, &Rational::one()),
        Some(_) => instance.jobs.iter().map(|job| job.time.clone().into()).collect(),
    };
    let makespan = |assignment: &[usize]| {
        let mut loads = loads.clone();
        times
            .iter()
            .zip(assignment)
            .for_each(|(time, &machine)| loads[machine] = &loads[machine] + time);
        loads.into_iter().max()
    };
    let own = makespan(assignment);
    Some(tuples(instance.machines, times.len())?.all(|other| makespan(&other) >= own))
}
