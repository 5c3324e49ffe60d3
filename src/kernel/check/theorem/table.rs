//! The theorems that the checker holds. `docs/theorems.md` explains the symbols and the premises.

/// Named as in `Instance`.
#[derive(Clone, Copy, PartialEq, serde::Serialize)]
pub(crate) enum TheoremProblem {
    Parallel,
    Controllable,
    Rejection,
    OpenShop,
}

pub(crate) struct Theorem {
    pub(crate) name: &'static str,
    pub(crate) problem: TheoremProblem,
    pub(crate) says: &'static str,
    pub(crate) conclusion: &'static str,
    /// How the cases make up the theorem. This is taken on trust, like the premises.
    pub(crate) reduction: &'static str,
    /// Names and inequalities.
    pub(crate) premises: &'static [(&'static str, &'static str)],
    pub(crate) cases: &'static [TheoremCase],
}

pub(crate) struct TheoremCase {
    pub(crate) name: &'static str,
    /// The names of the premises in force, with spaces between them.
    pub(crate) premises: &'static str,
    /// A `<=`, and a test allows no other. Empty where it is the theorem's conclusion.
    goal: &'static str,
}

impl Theorem {
    pub(crate) fn goal(&self, case: &TheoremCase) -> &'static str {
        if case.goal.is_empty() { self.conclusion } else { case.goal }
    }

    pub(crate) fn premise(&self, case: &TheoremCase, name: &str) -> Option<&'static str> {
        let in_force = case.premises.split(' ').any(|own| own == name);
        self.premises.iter().find(|premise| in_force && premise.0 == name).map(|premise| premise.1)
    }
}

const fn case(name: &'static str, premises: &'static str, goal: &'static str) -> TheoremCase {
    TheoremCase { name, premises, goal }
}

const MACHINES: (&str, &str) = ("machines", "1 <= m");
const OPTIMUM: (&str, &str) = ("optimum", "0 <= OPT");
const EPSILON: (&str, &str) = ("epsilon", "0 < eps");
const MEAN_LOAD: (&str, &str) = ("mean_load", "T <= m*OPT");
const BAND_TOP: (&str, &str) = ("band_top", "m*C <= (1 + eps)*T");
const BAND_BOTTOM: (&str, &str) = ("band_bottom", "(m - 1 - eps)*T <= m*L");
const REST_LOAD: (&str, &str) = ("rest_load", "C + L = T");
const READY_TIME: (&str, &str) = ("ready_time", "C <= OPT");
const LAST_JOB: (&str, &str) = ("last_job", "C = S + p");
const LEAST_LOADED: (&str, &str) = ("least_loaded", "m*S + p <= T");
const LONGEST_JOB: (&str, &str) = ("longest_job", "p <= OPT");
const JOB_LENGTH: (&str, &str) = ("job_length", "l <= B");
const ENDS_READY: TheoremCase = case("ends_with_ready_time", "machines optimum ready_time", "");
const ENDS_JOB: TheoremCase =
    case("ends_with_job", "machines mean_load last_job least_loaded longest_job", "");

/// One job's part in the bound for H(A). `$price` is q² times the lesser of its price and c.
macro_rules! job_share {
    (heavy, $price:literal) => {
        concat!(
            "(2*q - 1 - rho)*(rho*(a - theta*u) + c*theta*u) + rho*(a - u + c*u)",
            " <= rho*(2*q - rho)*(a - u) + ",
            $price,
            "*u"
        )
    };
    (light, $price:literal) => {
        concat!("(2*q - 1 - rho)*c*theta*u + rho*(a - u + c*u) <= rho*(a - u) + ", $price, "*u")
    };
}
const CHEAP: &str = "ratio root compression unit_cost full_share";
const MIDDLE: &str = "ratio root compression unit_cost middle_share";
const DEAR: &str = "ratio root compression unit_cost capped_cost no_share";

#[rustfmt::skip]
pub(crate) const THEOREMS: &[Theorem] = &[
    Theorem {
        name: "threshold-normal-stop",
        problem: TheoremProblem::Parallel,
        says: "For every m ≥ 2 and 0 < ε < 1, a normal stop of the threshold rule has a makespan C of at most (1 + ε) times the optimum",
        conclusion: "C <= (1 + eps)*OPT",
        reduction: "the machine that ends last is one of the m − 1 left in the band, or the one that took the rest",
        premises: &[MACHINES, EPSILON, MEAN_LOAD, BAND_TOP, BAND_BOTTOM, REST_LOAD],
        cases: &[
            case("ends_in_band", "machines epsilon mean_load band_top", ""),
            case("ends_with_rest", "machines epsilon mean_load band_bottom rest_load", ""),
        ],
    },
    Theorem {
        name: "list-bound",
        problem: TheoremProblem::Parallel,
        says: "For every m, with or without ready times, the list rule has a makespan C of at most (2 − 1/m) times the optimum",
        conclusion: "m*C <= (2*m - 1)*OPT",
        reduction: "the makespan is a ready time, or the end of a job",
        premises: &[MACHINES, OPTIMUM, MEAN_LOAD, READY_TIME, LAST_JOB, LEAST_LOADED, LONGEST_JOB],
        cases: &[ENDS_READY, ENDS_JOB],
    },
    Theorem {
        name: "threshold-bound",
        problem: TheoremProblem::Parallel,
        says: "For every m ≥ 2, the threshold rule with ε = (m − 1)/m has a makespan C of at most (1 + (m − 1)/m) times the optimum",
        conclusion: "m*C <= (2*m - 1)*OPT",
        reduction: "a run ends with a normal stop, or else it is a list schedule",
        premises: &[
            MACHINES, OPTIMUM, EPSILON, ("paper_epsilon", "m*eps = m - 1"), MEAN_LOAD, BAND_TOP,
            BAND_BOTTOM, REST_LOAD, READY_TIME, LAST_JOB, LEAST_LOADED, LONGEST_JOB,
        ],
        cases: &[
            case("ends_in_band", "machines optimum epsilon paper_epsilon mean_load band_top", ""),
            case("ends_with_rest", "machines optimum epsilon paper_epsilon mean_load band_bottom rest_load", ""),
            ENDS_READY,
            ENDS_JOB,
        ],
    },
    Theorem {
        name: "h-bound",
        problem: TheoremProblem::Controllable,
        says: "For every m ≥ 2 and ρ ≥ 1, H(A) has a total cost K of at most (ρ + ρ(m − ρ)/(2q − 1)) times the optimum, where q = ρ + √(ρ(m − 1))",
        conclusion: "(2*q - 1)*K <= (rho*(2*q - 1) + rho*(m - rho))*OPT",
        reduction: "once each cost above 1 is put down to 1, with u = 0, each job falls in one of the six job cases, whose goals add up to `job_sum`; `prices` makes `price_bound` apply",
        premises: &[
            OPTIMUM, ("ratio", "1 <= rho"), ("root", "rho <= q"), ("root_squared", "(q - rho)^2 = rho*(m - 1)"),
            ("compression", "0 <= u"), ("unit_cost", "0 <= c"), ("capped_cost", "c <= 1"),
            ("full_share", "theta = 1"), ("no_share", "theta = 0"),
            ("middle_share", "rho*(2*q - 1 - rho)*theta = rho*(2*q - rho) - q^2*c"),
            ("beats_shares", "K <= F"), ("beats_full", "K <= G"), ("price_bound", "H <= OPT"),
            ("job_sum", "(2*q - 1 - rho)*F + rho*G <= q^2*H"),
        ],
        cases: &[
            case("heavy_cheap", CHEAP, job_share!(heavy, "q^2*c")),
            case("heavy_middle", MIDDLE, job_share!(heavy, "q^2*c")),
            case("heavy_dear", DEAR, job_share!(heavy, "rho*(2*q - rho)")),
            case("light_cheap", CHEAP, job_share!(light, "q^2*c")),
            case("light_middle", MIDDLE, job_share!(light, "rho")),
            case("light_dear", DEAR, job_share!(light, "rho")),
            case("prices", "root_squared", "rho*(2*q - rho) + (m - 1)*rho <= q^2"),
            case("total", "optimum ratio root root_squared beats_shares beats_full price_bound job_sum", ""),
        ],
    },
    Theorem {
        name: "any-assignment",
        problem: TheoremProblem::Controllable,
        says: "For every m, any assignment with its best compression is within a factor m of the optimum, for P1 and for P2",
        conclusion: "K <= m*(Copt + Xopt)",
        reduction: "the optimal solution's compression can be used with any assignment",
        premises: &[
            MACHINES, ("optimal_cost", "0 <= Xopt"), ("total_time", "W <= m*Copt"),
            ("borrowed_total", "K <= W + Xopt"), ("borrowed_makespan", "C <= W"),
        ],
        cases: &[
            case("total_cost", "machines optimal_cost total_time borrowed_total", ""),
            case("budget", "total_time borrowed_makespan", "C <= m*Copt"),
        ],
    },
    Theorem {
        name: "fptas-step",
        problem: TheoremProblem::Rejection,
        says: "On any grid whose boxes span a factor of at most Δ: if a kept state of the FPTAS is within a factor D of a true state, then after one more job and one trimming some kept state is within Δ·D of its successor",
        conclusion: "G + v + w <= D*(F + u + z)",
        reduction: "the true state runs the job on time, runs it tardy, or rejects it; the kept state does the same and is then trimmed",
        premises: &[
            ("factor", "1 <= D"), ("grid_factor", "1 <= Delta"), ("time", "0 <= a"), ("deterioration", "0 <= b"),
            ("due_date_cost", "0 <= alpha"), ("tardy_cost", "0 <= beta"), ("penalty", "0 <= e"), ("true_cost", "0 <= F"),
            ("close_end", "v <= D*u"), ("close_cost", "G <= D*F"),
            ("true_on_time", "z = alpha*u"), ("kept_on_time", "w <= alpha*v"),
            ("true_tardy", "z = beta"), ("kept_tardy", "w <= beta"),
            ("same_box", "x <= Delta*v"), ("cheapest_in_box", "H <= G"),
        ],
        cases: &[
            case("end_time", "factor time deterioration close_end", "(1 + b)*v + a <= D*((1 + b)*u + a)"),
            case("on_time", "due_date_cost close_end close_cost true_on_time kept_on_time factor", ""),
            case("tardy", "factor tardy_cost close_end close_cost true_tardy kept_tardy", ""),
            case("rejected", "factor penalty close_cost", "G + e <= D*(F + e)"),
            case("trimmed_end", "grid_factor close_end same_box", "x <= Delta*D*u"),
            case("trimmed_cost", "factor grid_factor true_cost close_cost cheapest_in_box", "H <= Delta*D*F"),
        ],
    },
    Theorem {
        name: "fptas-growth",
        problem: TheoremProblem::Rejection,
        says: "For every n and 0 < ε ≤ 1, P = (1 + ε/(2n))ⁿ is at most 1 + ε, so n steps of the FPTAS lose at most that factor",
        conclusion: "P <= 1 + eps",
        reduction: "induction on k, with P = (1 + delta)^k, gives `invariant` at k = n",
        premises: &[
            EPSILON, ("small_epsilon", "eps <= 1"), ("power", "0 <= P"), ("steps", "0 <= k"),
            ("no_steps", "k = 0"), ("empty_product", "P = 1"),
            ("invariant", "P*(1 - k*delta) <= 1"), ("all_steps", "2*k*delta = eps"), ("step_size", "0 <= delta"),
        ],
        cases: &[
            case("start", "power step_size no_steps empty_product", "P*(1 - k*delta) <= 1"),
            case("next", "power steps invariant", "P*(1 + delta)*(1 - (k + 1)*delta) <= 1"),
            case("end", "epsilon small_epsilon power invariant all_steps", ""),
        ],
    },
    Theorem {
        name: "dense-no-gap",
        problem: TheoremProblem::OpenShop,
        says: "For every m, a dense schedule whose last job visits every machine with no gap has a makespan C of at most (2 − 1/m)·B",
        conclusion: "m*C <= (2*m - 1)*B",
        reduction: "B is the longest job or heaviest machine; the last job has length l and first starts at W",
        premises: &[MACHINES, JOB_LENGTH, ("no_gap", "C = W + l"), ("all_busy", "m*W + l <= m*B")],
        cases: &[case("no_gap", "machines job_length no_gap all_busy", "")],
    },
    Theorem {
        name: "dense-one-gap",
        problem: TheoremProblem::OpenShop,
        says: "For every m = k1 + k2, a dense schedule whose last job visits every machine with one gap has a makespan C of at most (2 − 1/m)·B",
        conclusion: "(k1 + k2)*C <= (2*(k1 + k2) - 1)*B",
        reduction: "the last job visits k1 machines before its gap of length R and k2 after it, where t jobs run during the gap",
        premises: &[
            ("early_machines", "1 <= k1"), ("late_machines", "1 <= k2"), ("gap_jobs", "1 <= t"), JOB_LENGTH,
            ("one_gap", "C = W + R + l"), ("late_load", "k2*(W + R) + l - I <= k2*B"),
            ("gap_job_length", "t*I + k2*R <= t*B"), ("early_load", "k1*W + (1 + t)*I <= k1*B"),
        ],
        cases: &[case(
            "one_gap",
            "early_machines late_machines gap_jobs job_length one_gap late_load gap_job_length early_load",
            "",
        )],
    },
    Theorem {
        name: "conjecture-algebra",
        problem: TheoremProblem::OpenShop,
        says: "For every m and n, the algebra holds in each of the four steps of the potential argument that a dense schedule has a makespan C of at most (2 − 1/m)·B",
        conclusion: "m*C <= (2*m - 1)*B",
        reduction: "the counting and the inductions that join the steps, which only the Coq proof checks",
        premises: &[
            ("top", "0 <= top"), ("proper", "top <= bottom"), ("bottom_drops", "0 <= e"), ("top_drops_more", "e <= d"),
            ("weight", "w <= 1"), ("waits_left", "1 <= y"), ("machine_counter", "y <= q"), ("job_counter", "0 <= Q"),
            ("busy_waits", "0 <= beta"), ("run_pieces", "Sr <= r"), ("wait_pieces", "y*Sw <= n*(y + beta)"),
            ("few_waits", "n <= y"), ("pieces_left", "r + n <= p - beta"), ("job_sum", "Q*S <= p - 1"),
            ("bound", "1 <= B"), ("spare", "1 <= 2*B - C"), ("first_potential", "B*first <= m"),
            ("never_rises", "last <= first"), ("last_potential", "1 <= last*(2*B - C)"),
        ],
        cases: &[
            case("fraction_falls", "top proper bottom_drops top_drops_more", "(top - d)*bottom <= top*(bottom - e)"),
            case("wait_piece", "weight waits_left machine_counter job_counter", "Q*w*y <= Q*q"),
            case("job_sum", "waits_left busy_waits run_pieces wait_pieces few_waits pieces_left", "Sr + Sw <= p"),
            case("share_falls", "job_sum", "Q*S*p <= (Q*S + 1)*(p - 1)"),
            case("two_ends", "bound spare first_potential never_rises last_potential", ""),
        ],
    },
];
