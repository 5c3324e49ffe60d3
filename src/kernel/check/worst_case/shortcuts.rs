//! What makes the tree of a rule's makespan small: `Critical`, `Greedy` and `Pigeonhole`.
//!
//! The first two stand before a tree, and change the cases that its steps lead to.

use super::cases::{Case, FIRST_TIME, RATIO, RuleState};
use super::rule_cases::{RuleCases, case, outcomes};
use crate::certificate::evidence::CaseStep;
use crate::check::refusal::{Checked, require, within_limit};
use crate::check::{Lemma, lemma};
use crate::exact::{Fact, LinearForm, Rational, allowance};
use crate::problem::{LoadObjective, MachineModel};
use crate::rule::{Followed, Knowledge, Memory, Sight, follow};

/// The most weight that `Pigeonhole` may find on a machine. It then has at most 22 cases.
pub(crate) const MAX_MEAN_WEIGHT: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shortcut {
    /// Only inputs whose last job ends last.
    Critical,
    /// The same, of a rule that the first case shows to put each job where it ends first.
    Greedy,
}

impl RuleCases {
    pub(crate) fn shortcut(&self) -> Option<Shortcut> {
        self.shortcut
    }

    /// Takes up the shortcut that `steps` start with, if any. Returns its lemmas and the tree.
    pub(crate) fn shorten<'a>(
        &mut self,
        steps: &'a [CaseStep],
    ) -> Checked<(&'static [Lemma], &'a [CaseStep])> {
        let (shortcut, step, lemmas, tree): (_, _, &[Lemma], _) = match steps {
            [CaseStep::Critical, tree @ ..] => {
                (Shortcut::Critical, "`Critical`", &[lemma::CRITICAL_JOB], tree)
            }
            [CaseStep::Greedy, tree @ ..] => {
                (Shortcut::Greedy, "`Greedy`", &[lemma::CRITICAL_JOB, lemma::GREEDY], tree)
            }
            tree => return Ok((&[], tree)),
        };
        let (rule, MachineModel { machines: _, speeds: _, ready_times: _, objective }) =
            (&self.rule, &self.model);
        let obstacles = [
            (*objective != LoadObjective::Makespan, "it needs the makespan"),
            (rule.places_one_at_a_time().is_err(), "the rule sees all the jobs at once"),
            (rule.is_told(Knowledge::Total), "the rule is told the total"),
            (
                rule.is_told(Knowledge::Largest) && !rule.sorts(),
                "the rule is told a job that is to come",
            ),
            (
                rule.is_told(Knowledge::Memory) && shortcut == Shortcut::Greedy,
                "the rule has a memory",
            ),
        ];
        for (is_in_the_way, obstacle) in obstacles {
            require!(!is_in_the_way, BadStep, step, "it applies", obstacle);
        }
        self.shortcut = Some(shortcut);
        Ok((lemmas, tree))
    }

    /// The cases of the root after `Greedy`: that the rule is not, and then each number of jobs.
    pub(super) fn greedy_cases(&self) -> Vec<Case> {
        let (_, _, loads) = self.any_loads();
        let is_sorted = self.rule.reads_sorted_loads(&self.model);
        let order = if is_sorted { rising(&loads) } else { Vec::new() };
        let mut cases = vec![case(order, RuleState::Choosing { answers: Vec::new() })];
        cases.push(self.with_jobs(0));
        for (before, last) in self.jobs.iter().enumerate() {
            let (jobs, machines) = (before + 1, self.ready.len());
            // The last job ends no later than it would on any machine, and so on their average.
            let mut work = self.work(0..machines, &vec![None; before]);
            work.add_multiple(&Rational::from(machines), last);
            let ratio = LinearForm::variable(RATIO).times(&self.speeds.iter().sum());
            let mut own = self.with_jobs(jobs);
            own.facts.push(Fact::at_most(&ratio, &work));
            if !self.model.has_speeds() {
                own.facts
                    .extend(rising(&self.ready).into_iter().filter(|_| self.model.ready_times));
                own = case(
                    own.facts,
                    RuleState::Listing { jobs, next: 0, loads: self.ready.clone() },
                );
            }
            cases.push(own);
        }
        cases
    }

    /// Unknowns for a job, the largest job and the loads. No fact of an input is in force with them.
    fn any_loads(&self) -> (LinearForm, LinearForm, Vec<LinearForm>) {
        let loads = (FIRST_TIME + 2..).map(LinearForm::variable).take(self.ready.len());
        (LinearForm::variable(FIRST_TIME), LinearForm::variable(FIRST_TIME + 1), loads.collect())
    }

    /// The outcomes of the next comparison as the rule places one job on any loads. After the
    /// last, that it has failed; or for each other machine, that the job would end sooner there.
    pub(super) fn choices(&self, answers: &[usize]) -> Checked<Vec<Case>> {
        let (job, largest, loads) = &self.any_loads();
        // `shorten` has refused a rule that reads either.
        let (total, memory) = (&LinearForm::default(), &Memory::default());
        let sight = Sight { job, loads, total, largest, memory, times: &[] };
        let chosen = match follow(answers, true, |ask| self.rule.place(&self.model, sight, ask)) {
            Followed::Asks(forms) => {
                let choosing = |(facts, answers)| case(facts, RuleState::Choosing { answers });
                return Ok(outcomes(&forms, answers)?.into_iter().map(choosing).collect());
            }
            Followed::Ends(Err(fault)) if fault.is_past_limit() => return Err(fault.into()),
            Followed::Ends(Err(_)) => return Ok(vec![case(Vec::new(), RuleState::NotGreedy)]),
            Followed::Ends(Ok((chosen, ..))) => chosen,
        };
        let end = |i: usize| loads[i].plus(&job.times(&(Rational::one() / &self.speeds[i])));
        let sooner = |i| case(vec![Fact::below(&end(i), &end(chosen))], RuleState::NotGreedy);
        Ok((0..loads.len()).filter(|&other| other != chosen).map(sooner).collect())
    }

    /// Job `next` goes to the first least of `loads`, which then moves to the front. That order
    /// settles most ties between sorted jobs at once. The last job would end no sooner elsewhere.
    pub(super) fn listings(&self, jobs: usize, next: usize, loads: &[LinearForm]) -> Vec<Case> {
        let job = &self.jobs[next];
        if next + 1 == jobs {
            let facts = loads.iter().map(|load| Fact::reaches_ratio(&load.plus(job))).collect();
            let machine_of = vec![None; jobs];
            return vec![case(facts, RuleState::Placing { jobs, machine_of, fault: None })];
        }
        let on = |least: usize| {
            let (facts, mut loads) = (Fact::first_least(loads, least).collect(), loads.to_vec());
            loads[least].add_multiple(&Rational::one(), job);
            loads[..=least].rotate_right(1);
            case(facts, RuleState::Listing { jobs, next: next + 1, loads })
        };
        (0..loads.len()).map(on).collect()
    }

    /// Whether a tree may have `Pigeonhole`. None of format 1 may.
    pub(crate) fn allows_pigeonhole(&self) -> bool {
        let MachineModel { machines: _, speeds: _, ready_times: _, objective } = &self.model;
        let is_new = self.shortcut.is_some() || self.rule.is_file();
        is_new && self.rule.sorts() && *objective == LoadObjective::Makespan
    }

    /// Give the longest jobs these weights. Some optimal machine has the mean weight or more, so one
    /// of the [`lightest_sets`] fits on it. Each case is that one set does, and no earlier one.
    pub(super) fn pigeonhole_cases(
        &self,
        state: &RuleState,
        weights: &[u8],
    ) -> Checked<Option<Vec<Case>>> {
        let (RuleState::Running { jobs, .. }
        | RuleState::Listing { jobs, .. }
        | RuleState::Placing { jobs, .. }) = *state
        else {
            return Ok(None);
        };
        if !self.allows_pigeonhole() {
            return Ok(None);
        }
        let fall = weights.is_sorted_by(|a, b| a >= b) && weights.last().is_some_and(|w| *w > 0);
        let needs = format_args!("it needs 1 to {jobs} positive weights that never rise");
        require!(
            fall && weights.len() <= jobs,
            BadStep,
            "`Pigeonhole`",
            format!("{weights:?}"),
            needs
        );
        let mean =
            weights.iter().map(|&w| usize::from(w)).sum::<usize>().div_ceil(self.ready.len());
        within_limit("the mean weight in `Pigeonhole`", mean, MAX_MEAN_WEIGHT)?;
        let (fastest, mut cases, mut earlier) = (self.fastest(), Vec::new(), Vec::new());
        for set in lightest_sets(weights, mean, 1) {
            allowance::spend(8 * (1 + earlier.len()) * jobs)?;
            let work = LinearForm::total(set.iter().map(|&job| &self.jobs[job]));
            let fits = Fact::at_most_constant(&work, fastest.clone());
            cases.push(case(earlier.iter().chain([&fits]).cloned().collect(), state.clone()));
            earlier.push(fits.negated());
        }
        Ok(Some(cases))
    }
}

fn rising(forms: &[LinearForm]) -> Vec<Fact> {
    forms.windows(2).map(|pair| Fact::at_most(&pair[0], &pair[1])).collect()
}

/// For each way to write `total` as a sum of shares of `least` or more, the shortest jobs that have
/// those weights or more. The smallest share takes the last job that has it, and so on.
fn lightest_sets(weights: &[u8], total: usize, least: usize) -> Vec<Vec<usize>> {
    if total == 0 {
        return vec![Vec::new()];
    }
    let mut sets = Vec::new();
    for share in least..=total {
        let Some(job) = weights.iter().rposition(|&w| usize::from(w) >= share) else { break };
        for mut set in lightest_sets(&weights[..job], total - share, share) {
            set.push(job);
            sets.push(set);
        }
    }
    sets
}
