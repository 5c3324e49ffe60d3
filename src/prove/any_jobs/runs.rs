//! Runs of a system on known numbers: random ones, whose states no region may hold, and the exact
//! run along a path to a bad case.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::graph::{End, Graph};
use super::polyhedron::{Polyhedron, at};
use crate::certificate::evidence::RegionFact;
use crate::check::internal::{JOB, RunState, System};
use crate::exact::{Fact, LinearForm, Rational};
use crate::gather::Gather;
use crate::problem::Ordinal;
use crate::prove::found::{Trial, value_at};
use crate::rule::Knowledge;
use crate::solve::approximate;
use crate::sorting;

/// Random times are multiples of 1 over this.
const GRID: i64 = 840;
/// Far below the gaps between such times, and far above the rounding.
const TOLERANCE: f64 = 1e-9;

/// A state of a random run, in floats. It only steers the search.
struct Sample {
    coordinates: Vec<f64>,
    /// The sample before, the edge from there, and the job in steps of the grid.
    origin: Option<(usize, usize, i64)>,
}

#[derive(Default)]
pub(super) struct Samples {
    all: Vec<Sample>,
    by_mode: Vec<Vec<usize>>,
}

/// Coefficients on the coordinates and then on the job, and whether the fact is strict.
type Rough = (Vec<f64>, bool);

fn holds((coefficients, strict): &Rough, point: &[f64]) -> bool {
    let value: f64 = coefficients.iter().zip(point).map(|(a, b)| a * b).sum();
    value > if *strict { TOLERANCE } else { -TOLERANCE }
}

impl Samples {
    #[inline(never)]
    pub(super) fn new(system: &System, graph: &Graph, runs: usize) -> Self {
        let rough = |mode: usize, form: &LinearForm| -> Vec<f64> {
            let coordinates = graph.modes[mode].coordinates(form);
            coordinates.iter().chain([&form.coefficient(JOB)]).map(approximate).gather()
        };
        let steps = graph.edges.iter().map(|edge| {
            let End::Next(to, state) = &edge.end else { return None };
            let guard = edge.guard.iter().map(|fact| (rough(edge.from, &fact.form), fact.strict));
            let next = parts(state, graph.modes[*to].width).map(|form| rough(edge.from, &form));
            Some((guard.gather::<Vec<Rough>>(), *to, next.gather::<Vec<_>>()))
        });
        let steps: Vec<_> = steps.gather();
        let mut samples = Self { all: Vec::new(), by_mode: vec![Vec::new(); graph.modes.len()] };
        let (mut random, m) = (ChaCha8Rng::seed_from_u64(0), system.model.machines);
        let speeds: Vec<f64> = system.model.each_speed().iter().map(approximate).gather();
        let fastest = speeds.iter().copied().fold(0.0, f64::max);
        for _ in 0..runs {
            let parts = [2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 30, 60][random.random_range(0..13)];
            let draw = |random: &mut ChaCha8Rng, most: f64| {
                random.random_range(0..=(most * f64::from(parts)) as i32) as f64 / f64::from(parts)
            };
            let (mut mode, mut point) =
                (0, random_start(system, &speeds, |most| draw(&mut random, most)));
            let mut sample = samples.add(0, point.clone(), None);
            let (share, mut failures) = ([1.0, 1.0, 0.5, 0.25][random.random_range(0..4)], 0);
            for _ in 0..(6 * m).max(graph.modes.len().min(60)) {
                let work: f64 =
                    speeds.iter().zip(&point[1..]).map(|(speed, load)| speed * load).sum();
                let (machine, [last, total, largest]) =
                    (random.random_range(0..m), [1, 2, 3].map(|k| point[2 * m + k]));
                let job = match random.random_range(0..10) {
                    0 | 1 => (1.0 - point[1 + m + machine]) * speeds[machine],
                    2 | 3 if last > 0.0 => last,
                    4 if total > 0.0 => total - work,
                    5 if largest > 0.0 => largest,
                    _ => draw(&mut random, if last > 0.0 { last } else { fastest * share }),
                };
                let job = ((job * GRID as f64).round() as i64).max(0);
                point.push(job as f64 / GRID as f64);
                let enabled = |edge: &&usize| {
                    steps[**edge]
                        .as_ref()
                        .is_some_and(|step| step.0.iter().all(|fact| holds(fact, &point)))
                };
                let enabled: Vec<usize> =
                    graph.modes[mode].exits.iter().filter(enabled).copied().gather();
                let edge = enabled.get(random.random_range(0..enabled.len().max(1))).copied();
                let Some((edge, (_, to, next))) =
                    edge.and_then(|edge| Some((edge, steps[edge].as_ref()?)))
                else {
                    point.pop();
                    failures += 1;
                    if failures > 2 * m {
                        break;
                    }
                    continue;
                };
                let value = |form: &Vec<f64>| form.iter().zip(&point).map(|(a, b)| a * b).sum();
                (mode, point) = (*to, next.iter().map(value).gather());
                sample = samples.add(mode, point.clone(), Some((sample, edge, job)));
            }
        }
        samples
    }

    fn add(
        &mut self,
        mode: usize,
        coordinates: Vec<f64>,
        origin: Option<(usize, usize, i64)>,
    ) -> usize {
        self.by_mode[mode].push(self.all.len());
        self.all.push(Sample { coordinates, origin });
        self.all.len() - 1
    }

    /// A sample that lies in the polyhedron.
    pub(super) fn inside(&self, mode: usize, facts: &[RegionFact]) -> Option<usize> {
        let rough =
            |fact: &RegionFact| (fact.coefficients.iter().map(approximate).gather(), fact.strict);
        let facts: Vec<Rough> = facts.iter().map(rough).gather();
        let within =
            |&sample: &usize| facts.iter().all(|fact| holds(fact, &self.all[sample].coordinates));
        self.by_mode[mode].iter().copied().find(within)
    }

    /// The exact start of a sample's run, and the edges and jobs that lead from there to it.
    pub(super) fn history(&self, mut sample: usize) -> (Vec<Rational>, Vec<(usize, Rational)>) {
        let mut steps = Vec::new();
        while let Some((before, edge, job)) = self.all[sample].origin {
            steps.push((edge, Rational::new(job, GRID)));
            sample = before;
        }
        steps.reverse();
        let exact = |value: &f64| Rational::new((value * GRID as f64).round() as i64, GRID);
        (self.all[sample].coordinates.iter().map(exact).gather(), steps)
    }
}

/// `draw` gives a time on the grid, up to its argument.
fn random_start(system: &System, speeds: &[f64], mut draw: impl FnMut(f64) -> f64) -> Vec<f64> {
    let mut ready: Vec<f64> = speeds
        .iter()
        .map(|_| if system.model.ready_times { draw(1.0).min(draw(1.0)) } else { 0.0 })
        .gather();
    if system.sorted[0] {
        sorting::sort_by(&mut ready, f64::total_cmp);
    }
    let on_grid = |time: f64| (time * GRID as f64 + TOLERANCE).floor() / GRID as f64;
    let (capacity, fastest) =
        (speeds.iter().sum::<f64>(), speeds.iter().copied().fold(0.0, f64::max));
    let work: f64 = ready.iter().zip(speeds).map(|(ready, speed)| ready * speed).sum();
    let used = [
        system.rule.sorts(),
        system.rule.is_told(Knowledge::Total),
        system.rule.is_told(Knowledge::Largest),
    ];
    let less = if draw(1.0) < 0.5 { 0.0 } else { draw(capacity - work) };
    let extras = [fastest, capacity - less, draw(fastest)];
    let extras =
        extras.into_iter().zip(used).map(|(time, used)| if used { on_grid(time) } else { 0.0 });
    [1.0].into_iter().chain(ready.clone()).chain(ready).chain(extras).gather()
}

/// The form of each coordinate of `state`.
fn parts(state: &RunState, width: usize) -> impl Iterator<Item = LinearForm> {
    (0..width).map(|part| state.form(LinearForm::variable(part).coefficients()))
}

/// The input of the run that goes from `start` through the `known` edges with their jobs, and then
/// through each edge of `path` into the polyhedron that comes with it.
#[inline(never)]
pub(super) fn input_along(
    system: &System,
    graph: &Graph,
    start: Vec<Rational>,
    known: Vec<(usize, Rational)>,
    path: &[(usize, Polyhedron)],
) -> Option<Trial> {
    let (m, speeds) = (system.model.machines, system.model.each_speed());
    let ready = start[1..=m].to_vec();
    let (mut optimal, mut state, mut jobs, mut best) =
        (ready.clone(), start, Vec::new(), Vec::new());
    let known = known.into_iter().map(|(edge, job)| (edge, Ok(job)));
    for (edge, job) in known.chain(path.iter().map(|(edge, target)| (*edge, Err(target)))) {
        let edge = &graph.edges[edge];
        let Some(position) = edge.optimal else { break };
        // A time in memory goes to the first of its two variables, whatever its sign.
        let mut point = [&state[..1], &[Rational::zero(), Rational::zero()], &state[1..]].concat();
        point[JOB] = job
            .or_else(|target| {
                let mut facts = edge.guard.clone();
                if let End::Next(_, next) = &edge.end {
                    facts.extend(at(target, next));
                }
                some_job(&facts, &point).ok_or(())
            })
            .ok()?;
        let machine = if system.sorted[1] {
            optimal.iter().position(|load| *load == state[1 + m + position])?
        } else {
            position
        };
        optimal[machine] += &point[JOB] / &speeds[machine];
        jobs.push(point[JOB].clone());
        best.push(Ordinal::from_index(machine));
        if let End::Next(to, next) = &edge.end {
            state =
                parts(next, graph.modes[*to].width).map(|form| value_at(&form, &point)).gather();
        }
    }
    let ready = if system.model.ready_times { ready } else { Vec::new() };
    Some(Trial::new(&system.rule, &system.model, ready, jobs, best))
}

/// A job with which `facts` hold at `point`, where the job is 0.
#[inline(never)]
fn some_job(facts: &[Fact], point: &[Rational]) -> Option<Rational> {
    let on_job = |fact: &&Fact| fact.form.coefficient(JOB);
    let edge = |fact: &Fact| -value_at(&fact.form, point) / on_job(&fact);
    let low = facts
        .iter()
        .filter(|fact| on_job(fact).is_positive())
        .map(edge)
        .fold(Rational::zero(), Rational::max);
    let high = facts.iter().filter(|fact| on_job(fact).is_negative()).map(edge).min();
    let high = high.unwrap_or_else(|| &low + Rational::one());
    [high.clone(), low.clone(), (low + high) / Rational::from(2)].into_iter().find(|job| {
        let mut point = point.to_vec();
        point[JOB] = job.clone();
        facts.iter().all(|fact| crate::prove::polish::holds(fact, &point))
    })
}
