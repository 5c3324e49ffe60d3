//! Prints, as Markdown, how soon `search` reaches the known worst cases, and how far plain sampling
//! gets. Its arguments are `[SECONDS [SEEDS]]`, and `scripts/bench DATA search` runs it.

#[allow(dead_code)]
#[path = "multifit.rs"]
mod multifit;

use std::error::Error;
use std::time::{Duration, Instant};

use num_traits::ToPrimitive;
use proptest::strategy::{BoxedStrategy, Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use schedcert::BigRational;
use schedcert::exact::{Rational, Surd};
use schedcert::problem::{Instance, Parallel};
use schedcert::report::Summary;
use schedcert::rule::NamedRule;
use schedcert::search::{Finding, Search, search, strategy};
use schedcert::solve::{Algorithm, Control, solve, solve_with_rule};

const THREADS: usize = 2;

type Fallible<T> = Result<T, Box<dyn Error>>;

/// A rule, or with `None` the dense schedules, and the ratio to reach.
struct Row {
    name: &'static str,
    rule: Option<NamedRule>,
    ready_times: bool,
    machines: usize,
    target: Rational,
}

fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    let mut add = |name, rule, ready_times, m: i64, (top, bottom)| {
        let target = Rational::new(top, bottom);
        rows.push(Row { name, rule, ready_times, machines: m as usize, target });
    };
    (2..=6).for_each(|m| add("list", Some(NamedRule::list()), false, m, (2 * m - 1, m)));
    for m in 2..=6 {
        let rule = NamedRule::threshold(Rational::new(m - 1, m));
        add("threshold with ready times", Some(rule), true, m, (2 * m - 1, m));
    }
    let lpt = || Some(NamedRule::lpt());
    (2..=5).for_each(|m| add("LPT", lpt(), false, m, (4 * m - 1, 3 * m)));
    (2..=5).for_each(|m| add("LPT with ready times", lpt(), true, m, (3 * m - 1, 2 * m)));
    (2..=4).for_each(|m| add("dense", None, false, m, (2 * m - 1, m)));
    for (m, target) in [(2, (8, 7)), (3, (15, 13)), (4, (20, 17))] {
        add(
            "MULTIFIT, 7 rounds",
            Some(NamedRule::custom(multifit::Multifit { rounds: 7 })),
            false,
            m,
            target,
        );
    }
    rows
}

impl Row {
    fn search(&self, seed: u64) -> Search {
        let request = match &self.rule {
            Some(rule) => Search::rule(rule.clone(), self.machines),
            None => Search::algorithm(Algorithm::Dense, self.machines),
        };
        let request = if self.ready_times { request.with_ready_times() } else { request };
        request.with_seed(seed).with_target(self.target.clone())
    }

    fn strategy(&self, jobs: usize) -> BoxedStrategy<Instance> {
        let (machines, jobs) = (self.machines..=self.machines, 1..=jobs);
        match (&self.rule, self.ready_times) {
            (None, _) => strategy::open_shop(machines, jobs).prop_map(Instance::OpenShop).boxed(),
            (_, false) => strategy::parallel(machines, jobs).prop_map(Instance::Parallel).boxed(),
            (_, true) => strategy::parallel_with_ready_times(machines, jobs)
                .prop_map(Instance::Parallel)
                .boxed(),
        }
    }

    /// The ratio, unless a quick bound shows that it is no more than `best`.
    fn ratio(&self, instance: &Instance, best: &Rational) -> Option<Rational> {
        let verified = match (instance, &self.rule) {
            (Instance::Parallel(instance), Some(rule)) => {
                let makespan = instance.makespan(&rule.assign(instance).ok()?).ok()?;
                (makespan > best * lower_bound(instance))
                    .then(|| solve_with_rule(instance, rule))?
            }
            _ => solve(instance, &Algorithm::Dense.into()),
        };
        Summary::of(&verified.ok()?).ratio
    }

    /// The best ratio that drawing from the strategy gives, on every thread, within the limit.
    fn sample(&self, jobs: usize, limit: Duration) -> Rational {
        let (start, best) = (Instant::now(), std::sync::Mutex::new(Rational::one()));
        let read = || best.lock().expect("no thread panics").clone();
        rayon::broadcast(|thread| {
            let source = TestRng::from_seed(RngAlgorithm::ChaCha, &[thread.index() as u8; 32]);
            let mut runner = TestRunner::new_with_rng(Config::default(), source);
            let strategy = self.strategy(jobs);
            while start.elapsed() < limit && read() < self.target {
                let drawn = strategy.new_tree(&mut runner).expect("nothing is filtered").current();
                if let Some(ratio) = self.ratio(&drawn, &read()) {
                    let mut best = best.lock().expect("no thread panics");
                    *best = ratio.max(best.clone());
                }
            }
        });
        read()
    }
}

fn lower_bound(instance: &Parallel) -> Rational {
    let times = || instance.ready.iter().chain(&instance.jobs);
    let mean = times().sum::<Rational>() / Rational::from(instance.machines);
    times().fold(&mean, Ord::max).clone()
}

/// The time includes shrinking and certifying.
fn timed(request: &Search, limit: Duration) -> Fallible<(Finding, Duration)> {
    let start = Instant::now();
    let finding = search(request, &Control::default().with_time_limit(limit))?;
    Ok((finding, start.elapsed()))
}

fn shown(ratio: &Rational) -> String {
    format!("{ratio} ({:.4})", BigRational::from(ratio).to_f64().unwrap_or(f64::NAN))
}

fn four_places(value: &Surd) -> f64 {
    let below = |&k: &i64| Surd::from(Rational::new(2 * k + 1, 20_000)) <= *value;
    (0..).take_while(below).count() as f64 / 10_000.0
}

fn known_worst_cases(limit: Duration, seeds: u64) -> Fallible<()> {
    println!(
        "| Rule | m | Target | Seeds that reach it | Median time | Longest time | Median tries \
         | Best found | Plain sampling, one run |\n|---|---|---|---|---|---|---|---|---|"
    );
    for row in rows() {
        let runs = (1..=seeds).map(|seed| timed(&row.search(seed), limit));
        let mut runs = runs.collect::<Fallible<Vec<_>>>()?;
        let reached = runs.iter().filter(|(run, time)| run.ratio >= row.target && *time <= limit);
        let (reached, middle) = (reached.count(), runs.len() / 2);
        runs.sort_by_key(|(run, _)| run.tried);
        let tries = runs[middle].0.tried;
        runs.sort_by_key(|(_, time)| *time);
        let [median, longest] = [middle, runs.len() - 1].map(|run| runs[run].1.as_secs_f64());
        let best = runs.iter().map(|(run, _)| &run.ratio).max().ok_or("no seeds")?;
        println!(
            "| {} | {} | {} | {reached} of {seeds} | {median:.2} s | {longest:.2} s | {tries} | {} | {} |",
            row.name,
            row.machines,
            shown(&row.target),
            shown(best),
            shown(&row.sample(runs[0].0.max_jobs, limit)),
        );
    }
    Ok(())
}

fn open_worst_cases(limit: Duration) -> Fallible<()> {
    println!("| Rule | m | Best found, one run | Proved bound | Tries |\n|---|---|---|---|---|");
    let mut requests = Vec::new();
    for algorithm in [Algorithm::HLpt, Algorithm::HExact] {
        requests
            .extend([2, 3, 5].map(|m| (algorithm.to_string(), m, Search::algorithm(algorithm, m))));
    }
    for epsilon in [Rational::new(1, 10), Rational::one()] {
        let name = format!("fptas, ε = {epsilon}");
        requests.push((name, 2, Search::algorithm(Algorithm::Fptas, 2).with_epsilon(epsilon)));
    }
    for (name, machines, request) in requests {
        let (Finding { ratio, proved_bound, tried, .. }, _) = timed(&request.with_seed(1), limit)?;
        let bound = four_places(&proved_bound.ok_or("no proved bound")?);
        println!("| {name} | {machines} | {} | {bound:.4} | {tried} |", shown(&ratio));
    }
    Ok(())
}

fn main() -> Fallible<()> {
    let mut arguments = std::env::args().skip(1);
    let limit =
        Duration::try_from_secs_f64(arguments.next().map_or(Ok(10.0), |text| text.parse())?)?;
    let seeds = arguments.next().map_or(Ok(10), |text| text.parse::<u64>())?.max(1);
    rayon::ThreadPoolBuilder::new().num_threads(THREADS).build_global()?;
    println!("Each run has {limit:?} on {THREADS} threads, and ends on reaching its target.\n");
    known_worst_cases(limit, seeds)?;
    println!();
    open_worst_cases(limit)
}
