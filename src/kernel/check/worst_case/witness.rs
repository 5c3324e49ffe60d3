//! The lower side of a worst-case claim: an input that reaches the ratio, or inputs that near it.

use crate::certificate::WorstRatio;
use crate::certificate::evidence::Witness;
use crate::check::open_shop::check_dense;
use crate::check::refusal::{Checked, feasible, needed, refuse, require, summable, unused};
use crate::exact::Rational;
use crate::problem::MachineModel;
use crate::rule::{Knowledge, NamedRule};

/// Checks the lower side of `ratio`. `terms` gives the top and bottom of a witness's ratio.
pub(crate) fn check(
    ratio: &WorstRatio,
    witness: Option<&Witness>,
    terms: impl FnOnce(&Witness) -> Checked<(Rational, Rational)>,
) -> Checked<()> {
    if let WorstRatio::AtMost(_) = ratio {
        return unused("the witness", witness.is_none());
    }
    let witness = needed("the witness", witness)?;
    if let (WorstRatio::Attained(_), Witness::Segment { .. }) = (ratio, witness) {
        return of_another_kind();
    }
    let (top, bottom) = terms(witness)?;
    let (claimed, shown) = match ratio.bounds().0 {
        Some(lower) => (format!("a ratio of {lower}"), top >= lower * &bottom),
        None => ("no finite ratio".into(), bottom.is_zero()),
    };
    let follows = format!("{top} against {bottom}");
    require!(shown && top.is_positive(), BoundNotShown, "the witness", claimed, follows);
    if let Some(upper) = ratio.bounds().1.filter(|upper| top > *upper * &bottom) {
        let claimed = format!("a ratio of at most {upper}");
        return refuse!(BoundNotShown, "the witness", claimed, format!("{follows}, which is more"));
    }
    Ok(())
}

fn of_another_kind<T>() -> Checked<T> {
    refuse!(WrongEvidence, "the witness", "it fits the claim", "it is of another kind")
}

fn check_size(claimed: (usize, Option<usize>), machines: usize, jobs: usize) -> Checked<()> {
    let follows = format!("it has {machines} machines and {jobs} jobs");
    let fits = machines == claimed.0 && claimed.1.is_none_or(|most| jobs <= most);
    require!(fits, WrongEvidence, "the witness", "it has the size of the claim", follows);
    Ok(())
}

/// The makespan of a dense schedule, and the longest job or heaviest machine.
pub(super) fn of_shop(
    machines: usize,
    jobs: usize,
    witness: &Witness,
) -> Checked<(Rational, Rational)> {
    let Witness::Shop { instance, starts } = witness else { return of_another_kind() };
    instance.validate()?;
    check_size((machines, Some(jobs)), instance.machines(), instance.times.len())?;
    check_dense(instance, starts)?;
    Ok((feasible("the witness", instance.makespan(starts))?, instance.load_bound()))
}

/// The rule's value and that of `best`, in the limit of `limit` + δ·(`from` − `limit`) as δ falls
/// to 0. Both ends are instances of the claim, so those between are too. For a rule that is told
/// the optimum, what it is told stands in place of the value of `best`.
pub(crate) fn of_rule(
    rule: &NamedRule,
    model: &MachineModel,
    jobs: Option<usize>,
    witness: &Witness,
) -> Checked<(Rational, Rational)> {
    let Some((from, limit, best, told)) = witness.on_machines() else { return of_another_kind() };
    let MachineModel { machines, speeds: _, ready_times, objective } = *model;
    for end in [from, limit] {
        end.validate()?;
        check_size((machines, jobs), end.machines, end.jobs.len())?;
        let allowed = ready_times || end.ready.iter().all(Rational::is_zero);
        require!(allowed, WrongEvidence, "the witness", "it has no ready times", "it has some");
        let claimed = "it has the speeds of the claim";
        require!(end.belongs_to(model), WrongEvidence, "the witness", claimed, "it has others");
    }
    let step = "the jobs at the ends of the segment";
    require!(
        from.jobs.len() == limit.jobs.len(),
        WrongEvidence,
        step,
        from.jobs.len(),
        limit.jobs.len()
    );
    summable(
        "witness",
        [from, limit].into_iter().flat_map(|end| end.ready.iter().chain(&end.jobs)),
    )?;
    let of_best =
        |end: &crate::problem::Parallel| feasible("the witness", end.value(objective, best));
    let reference = if rule.is_told(Knowledge::Optimum) {
        let told = needed("the optimum that the rule is told", told)?;
        for value in [of_best(from)?, of_best(limit)?] {
            let reached = told.is_positive() && objective.reaches(&value, told);
            let claimed = format!("`best` reaches the positive value {told}");
            require!(reached, BoundNotShown, "the witness", claimed, value);
        }
        told.clone()
    } else {
        unused("the optimum that the rule is told", told.is_none())?;
        of_best(limit)?
    };
    let value = limit.value(objective, &rule.assign_near(from, limit, told)?);
    Ok(objective.ratio_terms(feasible("the witness", value)?, reference))
}
