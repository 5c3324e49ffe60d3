//! Trees with shortcuts against plain ones, on sizes at which a user only ever gets the latter.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::polish::holds;
use super::{Goal, Plan, Proof};
use crate::certificate::evidence::CaseStep;
use crate::check::Summary;
use crate::check::internal::Analysis;
use crate::exact::Rational;
use crate::problem::MachineModel;
use crate::rule::NamedRule;
use crate::solve::Control;

const SORTS: &str = "LONGEST_FIRST = True\n";
const LAST_ON_TIES: &str =
    "def place(job, loads): return len(loads) - 1 - loads[::-1].index(min(loads))";
const SECOND_LEAST: &str = "def place(job, sorted_loads): return 1 if sorted_loads[0] > job else 0";
const IN_TURN: &str = "def place(job, loads, memory):
    memory['turn'] = (memory.get('turn', 0) + 1) % len(loads)
    return memory['turn']";
const SNAKE: &str = "def assign(jobs): return [[0, 1, 1, 0][j % 4] for j in range(len(jobs))]";
const ALL_AT_ONCE: &str = "def assign(jobs, loads):
    machines = []
    for job in jobs:
        machines.append(loads.index(min(loads)))
        loads[machines[-1]] += job
    return machines";

fn file(source: &str) -> NamedRule {
    NamedRule::from_source(source, &[]).unwrap()
}

fn proof(goal: &Goal, plain: bool) -> Proof {
    let control = &Control::default();
    Plan::of_kind(goal, plain, control).unwrap().run_if_quick(control).unwrap().unwrap()
}

fn text(mut proof: Proof) -> String {
    let mut bytes = Vec::new();
    proof.write_to(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn every_shortcut_gives_the_ratio_of_the_plain_tree() {
    let sorting = |source| file(&format!("{SORTS}{source}"));
    let (two, three) = (|| MachineModel::identical(2), || MachineModel::identical(3));
    let speeds = || MachineModel::uniform([3, 2]);
    for (rule, model, jobs, step) in [
        (NamedRule::list(), MachineModel::identical(1), 2, "[Greedy"),
        (NamedRule::list(), three(), 4, "[Greedy"),
        (NamedRule::list(), two().with_ready_times(), 2, "[Greedy"),
        (NamedRule::list(), speeds().with_ready_times(), 2, "[Greedy"),
        (NamedRule::lpt(), two(), 5, "Pigeonhole("),
        (NamedRule::lpt(), three(), 5, "Pigeonhole("),
        (NamedRule::lpt(), three().with_ready_times(), 3, "[Greedy"),
        (NamedRule::lpt(), speeds(), 4, "[Greedy"),
        (sorting(LAST_ON_TIES), two(), 5, "[Greedy"),
        (file(LAST_ON_TIES), speeds(), 3, "[Critical"),
        (file(SECOND_LEAST), two(), 4, "[Critical"),
        (sorting(SECOND_LEAST), two().with_ready_times(), 3, "[Critical"),
        (sorting(IN_TURN), two(), 5, "[Critical"),
        (sorting(ALL_AT_ONCE), two(), 5, "Pigeonhole("),
        (sorting(SNAKE), speeds(), 4, "[Split"),
    ] {
        let goal = Goal::any_jobs(rule, model).with_jobs(jobs);
        let [plain, short] = [true, false].map(|plain| proof(&goal, plain));
        let [a, b] = [&plain, &short].map(|proof| Summary::of(proof.verified()));
        assert!(a.ratio.is_some() && (a.ratio, a.attained) == (b.ratio, b.attained), "{goal:?}");
        assert!(text(short).contains(step), "{goal:?}");
    }
}

#[test]
fn an_input_with_a_schedule_of_length_1_lies_in_exactly_one_case_of_a_pigeonhole_step() {
    let random = &mut ChaCha8Rng::seed_from_u64(0);
    for _ in 0..300 {
        let (machines, jobs) = (random.random_range(2..=4), random.random_range(1..=8));
        let times: Vec<i64> = (0..jobs).map(|_| random.random_range(1..=9)).collect();
        let mut weights: Vec<u8> =
            (0..jobs).map(|_| random.random_range(1..=machines as u8)).collect();
        weights.truncate(random.random_range(1..=jobs));
        weights.sort_by(|a, b| b.cmp(a));
        let instance = crate::problem::Parallel {
            machines,
            ready: Vec::new(),
            speeds: Vec::new(),
            jobs: times.iter().map(|&time| time.into()).collect(),
        };
        let schedule = NamedRule::lpt().assign(&instance).unwrap();
        let length = instance.value(Default::default(), &schedule).unwrap();
        let sorted = crate::rule::longest_first(&instance.jobs).into_iter();
        let point: Vec<_> = [length, Rational::zero()]
            .into_iter()
            .chain(sorted.map(|job| instance.jobs[job].clone()))
            .collect();

        let mut analysis = Goal::rule(NamedRule::lpt(), machines, jobs).analysis(jobs).unwrap();
        analysis.shorten(&[CaseStep::Critical]).unwrap();
        let Analysis::Rule(cases) = &analysis else { panic!("not a rule") };
        let pigeonholes = analysis.pigeonhole(&cases.with_jobs(jobs).state, &weights).unwrap();
        let inside =
            pigeonholes.iter().filter(|case| case.facts.iter().all(|fact| holds(fact, &point)));
        assert_eq!(inside.count(), 1, "{machines} machines, {times:?}, {weights:?}");
    }
}

#[test]
fn a_folder_that_was_begun_with_the_plain_tree_is_finished_with_it() {
    let (goal, control) = (Goal::rule(NamedRule::lpt(), 2, 4), &Control::default());
    let [plain, short] = [true, false].map(|plain| Plan::of_kind(&goal, plain, control).unwrap());
    let [begun, fresh] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    assert!(plain.prove_part(2, begun.path(), control).unwrap());
    assert_ne!(plain.parts(), short.parts());
    for (folder, is_plain, parts) in [(begun, true, plain.parts()), (fresh, false, short.parts())] {
        let (folder, expected) = (folder.path(), text(proof(&goal, is_plain)));
        assert_eq!(short.parts_in(folder, control).unwrap(), parts);
        assert!(short.prove_part(parts, folder, control).unwrap());
        assert_eq!(text(short.run(folder, control).unwrap()), expected);
        assert_eq!(text(short.merge(folder).unwrap()), expected);
        short.remove_parts(folder);
        assert!(!folder.exists());
    }
}
