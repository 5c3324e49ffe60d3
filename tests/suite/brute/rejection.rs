use schedcert::certificate::RejectionClaim;
use schedcert::exact::Rational;
use schedcert::problem::Rejection;

pub fn holds(claim: &RejectionClaim) -> Option<bool> {
    let instance = &claim.instance;
    if instance.jobs.len() > 6 {
        return None;
    }
    let optimum = cheapest(instance, (1 << instance.jobs.len()) - 1, Rational::zero(), true);
    let mut cost: Rational = instance.jobs.iter().map(|job| &job.penalty).sum();
    for machine in &claim.schedule.machines {
        let mut end = Rational::zero();
        for accepted in machine {
            let job = &instance.jobs[accepted.job.0 - 1];
            end = &end + &job.time + &instance.deterioration * &end;
            let tardy = Rational::from(usize::from(end > accepted.due_date));
            cost +=
                &end + &instance.due_date_cost * &accepted.due_date + tardy * &instance.tardy_cost
                    - &job.penalty;
        }
    }
    let within =
        claim.epsilon.as_ref().is_none_or(|epsilon| cost <= (Rational::one() + epsilon) * &optimum);
    Some(
        within
            && cost == claim.cost
            && claim.lower_bound <= optimum
            && optimum <= claim.upper_bound,
    )
}

/// Over every order on both machines, for the jobs in the bit mask `left`.
fn cheapest(
    instance: &Rejection,
    left: usize,
    start: Rational,
    on_first_machine: bool,
) -> Rational {
    let jobs = || instance.jobs.iter().enumerate().filter(|(index, _)| left >> index & 1 == 1);
    let stop = if on_first_machine {
        cheapest(instance, left, Rational::zero(), false)
    } else {
        jobs().map(|(_, job)| &job.penalty).sum()
    };
    let go_on = jobs().map(|(index, job)| {
        let end = &start + &job.time + &instance.deterioration * &start;
        let own = &end + (&instance.due_date_cost * &end).min(instance.tardy_cost.clone());
        own + cheapest(instance, left ^ 1 << index, end, on_first_machine)
    });
    go_on.fold(stop, Rational::min)
}
