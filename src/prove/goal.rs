//! [`Goal`]: what to prove.

use crate::certificate::evidence::Evidence;
use crate::certificate::{
    Certificate, Claim, RatioClaim, Subject, Supremum, WorstCaseClaim, WorstRatio,
};
use crate::check::internal::Analysis;
use crate::check::{Checker, Competitor, Conjecture, Refusal};
use crate::exact::Rational;
use crate::problem::MachineModel;
use crate::rule::NamedRule;
use crate::solve::own_checker;

/// On more machines than this, every tree takes the shortcuts that apply.
pub(super) const FEW_MACHINES: usize = 3;

/// What to prove.
#[derive(Clone, Debug)]
pub struct Goal {
    /// `None` for dense open-shop schedules.
    pub(super) rule: Option<NamedRule>,
    pub(super) model: MachineModel,
    /// `None` for any number.
    pub(super) jobs: Option<usize>,
    pub(super) bound: Option<Rational>,
    pub(super) title: String,
}

impl Goal {
    /// The worst ratio of `rule` to the optimum, with this many machines and at most `jobs` jobs.
    pub fn rule(rule: NamedRule, machines: usize, jobs: usize) -> Self {
        Self::any_jobs(rule, MachineModel::identical(machines)).with_jobs(jobs)
    }

    /// The same, where the machines may have any ready times.
    pub fn rule_with_ready_times(rule: NamedRule, machines: usize, jobs: usize) -> Self {
        Self::any_jobs(rule, MachineModel::identical(machines).with_ready_times()).with_jobs(jobs)
    }

    /// The worst ratio of `rule` on these machines, over any number of jobs. The rule must place
    /// one job at a time, unless [`Goal::with_jobs`] limits their number.
    pub fn any_jobs(rule: NamedRule, model: MachineModel) -> Self {
        Self { rule: Some(rule), model, jobs: None, bound: None, title: String::new() }
    }

    /// The worst ratio of a dense open-shop schedule to the longest job or heaviest machine.
    pub fn dense(machines: usize, jobs: usize) -> Self {
        Self { rule: None, ..Self::rule(NamedRule::list(), machines, jobs) }
    }

    /// Covers only the inputs of at most this many jobs.
    pub fn with_jobs(self, jobs: usize) -> Self {
        Self { jobs: Some(jobs), ..self }
    }

    /// Only settles whether the ratio is at most `bound`.
    pub fn with_bound(self, bound: impl Into<Rational>) -> Self {
        Self { bound: Some(bound.into()), ..self }
    }

    /// Gives the certificate this title in its caption.
    #[doc(hidden)]
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Whether the plain tree takes mere milliseconds. It is then worth having, because it rests on
    /// fewer lemmas and version 0.1.0 can check it. A mere bound is worth less of that time.
    pub(super) fn is_small(&self) -> bool {
        let MachineModel { machines, ready_times, .. } = self.model;
        let times =
            self.jobs.unwrap_or_default().saturating_add(if ready_times { machines } else { 0 });
        machines <= FEW_MACHINES && times <= if self.bound.is_some() { 5 } else { 7 }
    }

    pub(super) fn checker(&self) -> Checker {
        own_checker(self.rule.as_ref())
    }

    pub(super) fn analysis(&self, jobs: usize) -> Result<Analysis, Refusal> {
        match &self.rule {
            Some(rule) => Analysis::of_rule(rule.clone(), &self.model, jobs),
            None => Analysis::of_dense(self.model.machines, jobs),
        }
    }

    /// Whose ratio it is, as a claim about the makespan on identical machines puts it.
    pub(super) fn subject(&self) -> Subject {
        self.rule.as_ref().map_or(Subject::Dense, |rule| Subject::Rule {
            rule: rule.name().clone(),
            ready_times: self.model.ready_times,
        })
    }

    /// The bound to settle, for the checker's verdict.
    pub(super) fn conjecture(&self) -> Option<Conjecture> {
        let about = match &self.rule {
            Some(rule) => Competitor::Rule(rule.name().clone(), self.model.clone()),
            None => Competitor::DenseToLoads(self.model.machines),
        };
        Some(Conjecture { about, jobs: self.jobs, bound: self.bound.clone()? })
    }

    /// The claim takes the oldest form that can state it.
    pub(super) fn certificate(&self, ratio: WorstRatio, evidence: Evidence) -> Certificate {
        let supremum = match ratio.clone() {
            WorstRatio::AtMost(ratio) => Some(Supremum::AtMost(ratio)),
            WorstRatio::AtLeast(ratio) => Some(Supremum::AtLeast(ratio)),
            WorstRatio::Attained(ratio) => Some(Supremum::Attained(ratio)),
            WorstRatio::Approached(ratio) => Some(Supremum::Approached(ratio)),
            WorstRatio::Between(..) | WorstRatio::Unbounded => None,
        };
        let claim =
            match (self.jobs.zip(supremum).filter(|_| self.model.is_classical()), &self.rule) {
                (Some((jobs, supremum)), _) => {
                    let (subject, machines) = (self.subject(), self.model.machines);
                    Claim::WorstCase(WorstCaseClaim { subject, machines, jobs, supremum })
                }
                (None, Some(rule)) => {
                    let (rule, model) = (rule.name().clone(), self.model.clone());
                    Claim::Ratio(RatioClaim { rule, model, jobs: self.jobs, ratio })
                }
                (None, None) => unreachable!("dense schedules have a size and a finite ratio"),
            };
        Certificate::new(claim, evidence)
    }
}
