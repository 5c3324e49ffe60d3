//! The checker. It alone can make a [`Verified`].
//!
//! It works out from the claim what must be shown, and takes only multipliers, branches and
//! witnesses from the evidence. It calls no solver. There is one file for each kind of evidence.

mod any_jobs;
mod batch;
mod controllable;
mod covering;
mod frontier;
pub(crate) mod internal;
mod lemma;
mod longest_dense;
mod open_shop;
mod ordering;
mod packing;
mod parallel;
mod prices;
mod refusal;
mod rejection;
mod statement;
pub(crate) mod summary;
mod theorem;
mod tree;
mod verdict;
mod weights;
mod worst_case;

pub use lemma::Lemma;
use refusal::{Checked, refuse};
pub use refusal::{Reason, Refusal};
pub(crate) use statement::count;
pub(crate) use summary::Summary;
pub use theorem::ProvedCase;
#[doc(hidden)]
pub use verdict::Verdict;
pub(crate) use verdict::{Competitor, Conjecture};

use crate::certificate::evidence::Evidence;
use crate::certificate::{Caption, Certificate, Claim};
use crate::exact::allowance::{self, WORK_PER_CERTIFICATE};
use crate::rule::{NamedRule, RuleName};
use any_jobs::system::Mode;
use worst_case::{OpenParts, PartClosed};

/// Checks a certificate that needs none but the built-in rules.
pub fn check(certificate: Certificate) -> Result<Verified, Refusal> {
    Checker::default().check(certificate)
}

/// A checker that can be taught custom rules.
#[derive(Clone, Debug, Default)]
pub struct Checker {
    custom: Vec<NamedRule>,
    allowance: Allowance,
}

/// How many times the usual allowance a check gets; 0 counts as 1.
#[derive(Clone, Copy, Debug, Default)]
struct Allowance(u64);

impl Allowance {
    fn run<T>(self, work: u64, task: impl FnOnce() -> Checked<T>) -> Checked<T> {
        allowance::metered(self.0, work, task)?
    }
}

/// A claim that the checker has accepted. It cannot be built, changed or deserialised.
#[derive(Clone, Debug)]
pub struct Verified {
    certificate: Certificate,
    proved: Proved,
    /// Whether the parts of a case tree were checked in passing and not kept.
    streamed: bool,
    /// Set by the reader of files, if the text may look like another claim. It proves nothing.
    pub(crate) text_may_mislead: bool,
}

/// What a check finds out, beside that the claim is true.
#[derive(Clone, Debug)]
struct Proved {
    assumes: Vec<Lemma>,
    /// For an induction: what the regions' mode numbers stand for.
    modes: Vec<Mode>,
    /// For a case tree: the cases that its parts close.
    cases_in_parts: usize,
}

impl From<Vec<Lemma>> for Proved {
    fn from(assumes: Vec<Lemma>) -> Self {
        Self { assumes, modes: Vec::new(), cases_in_parts: 0 }
    }
}

/// How far a claim reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Scope {
    /// One instance.
    Instance,
    /// All inputs of a size.
    Size,
    /// All inputs.
    All,
    /// All inputs on these machines, with any number of jobs.
    Machines,
}

impl Checker {
    /// Also accepts claims about `rule`, whose code thereby joins what must be trusted.
    pub fn with_rule(mut self, rule: NamedRule) -> Self {
        self.custom.insert(0, rule);
        self
    }

    /// Allows `factor` times the usual work and memory, which grow with a certificate's size.
    pub fn with_allowance(self, factor: u64) -> Self {
        Self { allowance: Allowance(factor), ..self }
    }

    /// Accepts the certificate's claim, or says at which step the evidence fails.
    pub fn check(&self, certificate: Certificate) -> Result<Verified, Refusal> {
        let proved = self.allowance.run(WORK_PER_CERTIFICATE, || self.prove(&certificate))?;
        Ok(Verified { certificate, proved, streamed: false, text_may_mislead: false })
    }

    fn prove(&self, certificate: &Certificate) -> Checked<Proved> {
        let assumes = match (&certificate.claim, &certificate.evidence) {
            (Claim::Parallel(claim), Evidence::Parallel { best, lower }) => {
                let unbeaten =
                    || packing::check_on_grid(&claim.instance, &claim.lower_bound, lower);
                parallel::check(self, claim.into(), best.as_deref(), unbeaten)
            }
            (Claim::Covering(claim), Evidence::Covering { best, upper }) => {
                let unbeaten = || covering::check(&claim.instance, &claim.upper_bound, upper);
                parallel::check(self, claim.into(), best.as_deref(), unbeaten)
            }
            (Claim::Ratio(claim), Evidence::AnyJobs { witness, induction }) => {
                return any_jobs::check(self, claim, witness.as_ref(), induction.as_ref());
            }
            (
                Claim::Controllable(claim),
                Evidence::Controllable { least_makespan, prices, best, tree },
            ) => controllable::check(claim, least_makespan.as_ref(), prices, best.as_ref(), tree),
            (Claim::Preemptive(claim), Evidence::Preemptive { prices }) => {
                controllable::check_preemptive(claim, prices)
            }
            (Claim::Frontier(claim), Evidence::Frontier { least_makespan, vertices }) => {
                frontier::check(claim, least_makespan.as_ref(), vertices)
            }
            (Claim::Batch(claim), Evidence::Batch { regions, overload }) => {
                batch::check(claim, regions, overload.as_ref())
            }
            (Claim::Rejection(claim), Evidence::Rejection { best, tree }) => {
                rejection::check(claim, best.as_ref(), tree)
            }
            (Claim::OpenShop(claim), Evidence::OpenShop { best, lower, dense_tree }) => {
                open_shop::check(claim, best.as_ref(), lower, dense_tree)
            }
            (Claim::WorstCase(_) | Claim::Ratio(_), Evidence::WorstCase { parts, .. }) => {
                let open = self.open_parts(certificate)?;
                let closed = parts.iter().map(|part| open.close(part.part, &part.steps));
                return open.finish(closed.collect::<Checked<_>>()?);
            }
            (Claim::Theorem(claim), Evidence::Theorem { cases }) => theorem::check(claim, cases),
            _ => mismatched(),
        };
        assumes.map(Proved::from)
    }

    /// Checks a worst-case certificate whose parts are not in memory. `close_parts` must hand
    /// each of them to [`OpenParts::close`], in any order and on any thread.
    pub(crate) fn check_streamed<E: From<Refusal>>(
        &self,
        head: Certificate,
        close_parts: impl FnOnce(&OpenParts) -> Result<Vec<PartClosed<'_>>, E>,
    ) -> Result<Verified, E> {
        let open = self.allowance.run(WORK_PER_CERTIFICATE, || self.open_parts(&head))?;
        let proved = open.finish(close_parts(&open)?)?;
        Ok(Verified { certificate: head, proved, streamed: true, text_may_mislead: false })
    }

    fn open_parts(&self, certificate: &Certificate) -> Checked<OpenParts> {
        let Evidence::WorstCase { witness, trunk, .. } = &certificate.evidence else {
            return mismatched();
        };
        OpenParts::new(self, &certificate.claim, witness.as_ref(), trunk)
    }

    pub(crate) fn rule(&self, name: &RuleName) -> Checked<NamedRule> {
        let custom = || self.custom.iter().find(|rule| rule.name() == name).cloned();
        match NamedRule::named(name).or_else(custom) {
            Some(rule) => Ok(rule),
            None => refuse!(UnknownRule, "the rule", name, "this checker does not know it"),
        }
    }
}

fn mismatched<T>() -> Checked<T> {
    refuse!(WrongEvidence, "the evidence", "it fits the claim", "it is for another kind of claim")
}

impl Verified {
    /// What was proved.
    pub fn claim(&self) -> &Claim {
        &self.certificate.claim
    }

    /// What was proved, in words.
    pub fn statement(&self) -> String {
        statement::in_words(self.claim())
    }

    /// How far it reaches.
    pub fn scope(&self) -> Scope {
        match self.claim() {
            Claim::Ratio(claim) if claim.jobs.is_none() => Scope::Machines,
            Claim::WorstCase(_) | Claim::Ratio(_) => Scope::Size,
            Claim::Theorem(_) => Scope::All,
            Claim::Parallel(_)
            | Claim::Covering(_)
            | Claim::Controllable(_)
            | Claim::Preemptive(_)
            | Claim::Frontier(_)
            | Claim::Batch(_)
            | Claim::Rejection(_)
            | Claim::OpenShop(_) => Scope::Instance,
        }
    }

    /// The lemmas that the checker took on trust.
    pub fn assumes(&self) -> &[Lemma] {
        &self.proved.assumes
    }

    /// For a theorem, the implications that were checked. Each premise holds in its own cases only.
    pub fn cases(&self) -> Vec<ProvedCase> {
        if let Claim::Theorem(claim) = self.claim() { theorem::cases(claim) } else { Vec::new() }
    }

    /// The words that came with the claim, unchecked.
    pub fn caption(&self) -> &Caption {
        &self.certificate.caption
    }

    /// The caption, to edit.
    pub fn caption_mut(&mut self) -> &mut Caption {
        &mut self.certificate.caption
    }

    /// The certificate, unless it was checked as a stream, and so was not kept.
    pub(crate) fn whole_certificate(&self) -> Option<&Certificate> {
        (!self.streamed).then_some(&self.certificate)
    }

    /// The source of the rule file that the claim is about.
    #[doc(hidden)]
    pub fn rule_source(&self) -> Option<String> {
        if let RuleName::File(file) = self.claim().rule()? { Some(file.source()) } else { None }
    }

    pub(crate) fn modes(&self) -> &[Mode] {
        &self.proved.modes
    }

    pub(crate) fn cases_in_parts(&self) -> usize {
        self.proved.cases_in_parts
    }

    pub(crate) fn evidence(&self) -> &Evidence {
        &self.certificate.evidence
    }
}
