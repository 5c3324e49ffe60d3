//! [`Proof`]: a certificate's text, and what the checker makes of it.

use std::io::{self, BufWriter, Seek, Write};

use tempfile::SpooledTempFile;

use super::found::{Found, Trial};
use super::{Goal, ProveError};
use crate::certificate::evidence::{Evidence, Witness};
use crate::certificate::{Certificate, WorstRatio};
use crate::check::{Summary, Verdict, Verified};
use crate::solve::{Control, Effort, SolveError, open_shop, parallel};
use crate::store::{self, FileError};

/// A certificate is kept in memory up to this size, and in a temporary file beyond it.
const SPOOL: usize = 16 << 20;

/// How a proof ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The supremum, or the bound asked for, is proved.
    Proved,
    /// The bound is false. The certificate is a counterexample.
    Refuted,
    /// The work was stopped, or found no proof. The certificate holds the bounds that it showed.
    Stopped,
}

/// A checked result, and the text of its certificate.
#[derive(Debug)]
pub struct Proof {
    outcome: Outcome,
    verdict: Option<Verdict>,
    verified: Verified,
    text: SpooledTempFile,
}

impl Proof {
    /// How it ended.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// The checker's word on the goal's bound, if it has one and that is settled.
    #[doc(hidden)]
    pub fn verdict(&self) -> Option<&Verdict> {
        self.verdict.as_ref()
    }

    /// What the certificate proves.
    pub fn verified(&self) -> &Verified {
        &self.verified
    }

    /// Writes the certificate as RON, in memory that does not grow with it.
    pub fn write_to(&mut self, out: &mut dyn Write) -> io::Result<()> {
        self.text.rewind()?;
        io::copy(&mut self.text, out).map(drop)
    }
}

impl Goal {
    /// Checks the very text that `write` gives. The outcome is read off what the checker accepts.
    pub(super) fn checked(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Proof, ProveError> {
        let failed = |error| ProveError::file(&std::env::temp_dir(), error);
        let mut out = BufWriter::new(tempfile::spooled_tempfile(SPOOL));
        write(&mut out).map_err(failed)?;
        let mut text = out.into_inner().map_err(|error| failed(error.into_error()))?;
        text.rewind().map_err(failed)?;
        let verified =
            store::check_file(&self.checker(), &mut text).map_err(|error| match error {
                FileError::Rejected(refusal) => ProveError::Refused(refusal),
                FileError::Unreadable(cause) => {
                    ProveError::Usage(format!("the proof cannot be read back: {cause}"))
                }
            })?;
        let verdict = self.conjecture().and_then(|conjecture| verified.verdict_on(&conjecture));
        let Summary { ratio, unbounded, .. } = Summary::of(&verified);
        let outcome = match &verdict {
            Some(verdict) if verdict.holds() => Outcome::Proved,
            Some(_) => Outcome::Refuted,
            None if self.bound.is_none() && (ratio.is_some() || unbounded) => Outcome::Proved,
            None => Outcome::Stopped,
        };
        Ok(Proof { outcome, verdict, verified, text })
    }

    pub(super) fn whole(&self, mut certificate: Certificate) -> Result<Proof, ProveError> {
        certificate.caption.title.clone_from(&self.title);
        // A proof that was stopped at once has a witness on which the rule has not yet run.
        if let (Some(rule), Some(Witness::Instance { instance, optimum, .. })) =
            (&self.rule, certificate.evidence.witness())
        {
            rule.assign_told(instance, optimum.as_ref())
                .map_err(|fault| SolveError::rule_failed(fault, instance, optimum.as_ref()))?;
        }
        self.checked(|out| {
            out.write_all(certificate.to_ron().map_err(io::Error::other)?.as_bytes())
        })
    }

    /// The certificate that the ratio is at least that of `found`.
    pub(super) fn lower_side(&self, found: Found) -> Certificate {
        let (ratio, witness) = (found.lower_side(self.model.objective), Some(found.witness));
        let partial = ratio != WorstRatio::Unbounded;
        let evidence = match self.jobs {
            Some(_) => Evidence::WorstCase { witness, trunk: Vec::new(), parts: Vec::new() },
            None => Evidence::AnyJobs { witness, induction: None },
        };
        let mut certificate = self.certificate(ratio, evidence);
        certificate.caption.partial = partial;
        certificate
    }

    /// The certificate of one instance that beats the bound. A rule that goes wrong only when it is
    /// told more than the optimum has no such instance, and gets a lower bound on its worst ratio.
    pub(super) fn refutation(&self, found: Found) -> Result<Proof, ProveError> {
        let effort = &mut Effort::full(&Control::default());
        let mut certificates = Vec::new();
        match (&self.rule, &found.witness, found.witness.on_machines()) {
            (Some(rule), _, Some((instance, _, best, told))) => {
                instance.validate().map_err(SolveError::from)?;
                let trial = Trial { instance: instance.clone(), best: best.to_vec(), told: None };
                let Trial { instance, best, .. } = trial.in_whole_numbers();
                let one =
                    parallel::by_rule(&instance, self.model.objective, rule, Some(best), effort);
                certificates.extend(if told.is_some() { one.ok() } else { Some(one?) });
                certificates.extend(told.is_some().then(|| self.lower_side(found.clone())));
            }
            (None, Witness::Shop { instance, starts }, _) => {
                instance.validate().map_err(SolveError::from)?;
                instance.makespan(starts).map_err(SolveError::from)?;
                certificates.push(open_shop::certify(instance, starts.clone(), None, effort));
            }
            _ => {}
        }
        for mut certificate in certificates {
            certificate.caption.partial = false;
            let proof = self.whole(certificate)?;
            if proof.outcome == Outcome::Refuted {
                return Ok(proof);
            }
        }
        let cause =
            "a part holds a counterexample that does not beat the bound on this goal's inputs";
        Err(ProveError::Usage(format!("{cause}; remove it, and prove it again")))
    }
}
