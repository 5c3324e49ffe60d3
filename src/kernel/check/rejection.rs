//! Rejection: a schedule's cost, and a lower bound by prices on positions.

use super::refusal::{Checked, feasible, refuse, require, same, summable};
use super::{Lemma, lemma, tree};
use crate::certificate::RejectionClaim;
use crate::certificate::evidence::TardyStep;
use crate::exact::{Rational, allowance};
use crate::problem::{Rejection, RejectionJob, RejectionSchedule};

pub(super) fn check(
    claim: &RejectionClaim,
    best: Option<&RejectionSchedule>,
    steps: &[TardyStep],
) -> Checked<Vec<Lemma>> {
    let RejectionClaim { instance, schedule, cost, lower_bound, upper_bound, epsilon } = claim;
    instance.validate()?;
    let accepted = [schedule].into_iter().chain(best).flat_map(|own| own.machines.iter().flatten());
    summable("due_date", accepted.map(|job| &job.due_date))?;
    same("the cost", cost, &feasible("the schedule", instance.cost(schedule))?)?;
    let best = instance.cost(best.unwrap_or(schedule));
    same("the upper bound", upper_bound, &feasible("the best schedule", best)?)?;
    if let Some(epsilon) = epsilon {
        let most = (Rational::one() + epsilon) * lower_bound;
        require!(!epsilon.is_negative(), WrongSign, "ε", epsilon, "it may not be negative");
        require!(
            *cost <= most,
            BoundNotShown,
            "the guarantee",
            format!("a cost of at most {most}"),
            cost
        );
    }
    tree::replay(TardyRange::all(instance), steps, |range, step| match step {
        TardyStep::Halve(machine) => match range.halves(machine.index(), instance) {
            Some(halves) => Ok(halves),
            None => {
                refuse!(BadStep, "`Halve`", format!("machine {machine} has a range"), "it has none")
            }
        },
        TardyStep::Close(prices) => {
            let shown = range.lower_bound(instance, prices)?;
            require!(
                shown >= *lower_bound,
                BoundNotShown,
                "the prices",
                format!("at least {lower_bound}"),
                shown
            );
            Ok(Vec::new())
        }
    })?;
    Ok(vec![lemma::POSITION_WEIGHTS, lemma::RELABELLING])
}

/// The schedules with between `fewest[i]` and `most[i]` tardy jobs on machine i.
#[derive(Clone, Copy)]
pub(crate) struct TardyRange {
    pub(crate) fewest: [usize; 2],
    pub(crate) most: [usize; 2],
}

impl TardyRange {
    /// The machines are alike, so the first may be taken to have at least as many as the second.
    pub(crate) fn all(instance: &Rejection) -> Self {
        Self { fewest: [0, 0], most: [instance.jobs.len(), instance.jobs.len() / 2] }
    }

    pub(crate) fn halves(self, machine: usize, instance: &Rejection) -> Option<Vec<Self>> {
        let (fewest, most) = (*self.fewest.get(machine)?, self.most[machine]);
        let (mut low, mut high) = (self, self);
        low.most[machine] = (fewest + most) / 2;
        high.fewest[machine] = low.most[machine] + 1;
        let possible = |half: &Self| {
            half.fewest[0] + half.fewest[1] <= instance.jobs.len() && half.fewest[1] <= half.most[0]
        };
        (fewest < most).then(|| [low, high].into_iter().filter(possible).collect())
    }

    /// Charge β for the fewest tardy jobs and use the lighter weights of the most. Each job then
    /// takes its cheapest choice as if positions could be shared, paying their prices; each
    /// position has one job at most, so the sum of the prices is refunded.
    pub(crate) fn lower_bound(
        self,
        instance: &Rejection,
        prices: &[Rational],
    ) -> Checked<Rational> {
        let jobs = instance.jobs.len();
        require!(
            prices.len() <= jobs,
            BadStep,
            "the number of prices",
            prices.len(),
            format!("at most {jobs}")
        );
        for price in prices {
            require!(!price.is_negative(), WrongSign, "the prices", price, "none may be negative");
        }
        summable("prices", prices)?;
        // Of the positions with no price, only the lightest can be anyone's choice.
        let (unit, weights) = instance.position_weights(self.most, prices.len() + 1);
        let prices: Vec<Rational> =
            prices.iter().map(|price| price / &unit).chain([0.into()]).collect();
        let cheapest = |job: &RejectionJob| {
            let mut costs =
                weights.iter().zip(&prices).map(|((weight, _), price)| &job.time * weight + price);
            costs.try_fold(&job.penalty / &unit, |least, cost| {
                allowance::spend(8).map(|()| least.min(cost))
            })
        };
        let chosen = instance.jobs.iter().map(cheapest).sum::<Result<Rational, _>>()?;
        let choices = chosen - prices.iter().sum::<Rational>();
        Ok(&instance.tardy_cost * Rational::from(self.fewest[0] + self.fewest[1]) + choices * unit)
    }
}
