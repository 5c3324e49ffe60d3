//! What the symbols and cases of each theorem mean, for a reader who has only the page.

pub(super) struct TheoremWords {
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    /// Defines the symbols of the conclusion.
    pub(super) setting: &'static str,
    /// Defines the other symbols, and says how the cases make up the theorem.
    pub(super) reduction: &'static str,
    /// The checker's name of each case, and what it is about.
    pub(super) cases: &'static [(&'static str, &'static str)],
}

const IN_BAND: (&str, &str) =
    ("ends_in_band", "after a normal stop, a machine in the band ends last");
const WITH_REST: (&str, &str) =
    ("ends_with_rest", "after a normal stop, the machine that took the rest ends last");
const WITH_READY_TIME: (&str, &str) = ("ends_with_ready_time", "the makespan is a ready time");
const WITH_JOB: (&str, &str) =
    ("ends_with_job", "a job ends last, which went to a least loaded machine");

#[rustfmt::skip]
pub(super) const WORDS: &[TheoremWords] = &[
    TheoremWords {
        name: "threshold-normal-stop",
        title: "A normal stop",
        setting: "Consider $m >= 2$ identical machines with ready times, and let $0 < eps < 1$. Suppose that the threshold rule makes a normal stop. \
            Let $C$ be its makespan and $OPT$ the least possible.",
        reduction: "The machine that ends last is one of the $m - 1$ that are left in the band, or the one \
            that took the rest. Let $L$ be the total load of those $m - 1$ machines.",
        cases: &[IN_BAND, WITH_REST],
    },
    TheoremWords {
        name: "list-bound",
        title: "The list rule",
        setting: "On $m$ identical machines, with or without ready times, let $C$ be the makespan of the list \
            rule and $OPT$ the least possible.",
        reduction: "Let $T$ be the sum of all processing times and ready times. The makespan is a ready time, or the end of a \
            job that starts at $S$ and takes the time $p$.",
        cases: &[WITH_READY_TIME, WITH_JOB],
    },
    TheoremWords {
        name: "threshold-bound",
        title: "The threshold rule",
        setting: "On $m >= 2$ identical machines with ready times, let $C$ be the makespan of the threshold rule \
            with $eps = (m - 1)/m$, and $OPT$ the least possible.",
        reduction: "Either a run ends with a normal stop, which leaves $m - 1$ machines of total load $L$ in the band, \
            or it is a list schedule, whose makespan is a ready time, or the end of a job that starts at \
            $S$ and takes $p$.",
        cases: &[IN_BAND, WITH_REST, WITH_READY_TIME, WITH_JOB],
    },
    TheoremWords {
        name: "h-bound",
        title: "The algorithm H(A)",
        setting: "On $m >= 2$ identical machines, a job of time $a$ may be compressed by at most $u$, at a cost \
            of $c$ for each unit. The total cost is the makespan plus the cost of compression. Let $K$ be \
            the total cost of H(A), and $OPT$ the least possible. The symbols $rho >= 1$, $q$, $v$, $w$ and $theta$ are those of the definition of H(A).",
        reduction: "A job with $c > 1$ is never worth compressing, so give it $c = 1$ and $u = 0$. Call a job cheap if $c <= v$, dear if $c >= w$, and \
            middling otherwise. Take the assignment of an optimal solution, and a machine whose load $L$ under the times \
            $a - theta*u$ is largest. Call a job heavy if it is on that machine, and light if not. With sums over all jobs, let \
            $F = rho*L + sum c*theta*u$, let $G = sum (a - u + c*u)$, and let $H = sum (y*(a - u) + min(y, c)*u)$, where \
            $y = w$ for a heavy job and $y = v$ for a light one. Cases 1 to 6 are about one job, and Case 8 combines them.",
        cases: &[
            ("heavy_cheap", "a heavy, cheap job"), ("heavy_middle", "a heavy, middling job"),
            ("heavy_dear", "a heavy, dear job"), ("light_cheap", "a light, cheap job"),
            ("light_middle", "a light, middling job"), ("light_dear", "a light, dear job"),
            ("prices", "the weights"), ("total", "all jobs together"),
        ],
    },
    TheoremWords {
        name: "any-assignment",
        title: "Any assignment",
        setting: "On $m$ identical machines with controllable times, let an optimal solution have the makespan \
            $Copt$ and the compression cost $Xopt$. Give any assignment its best compression. Let $K$ be its \
            makespan plus its compression cost or, if that cost has a budget, let $C$ be its makespan.",
        reduction: "The optimal solution's compression can be used with any assignment. Let $W$ be the total \
            time of the jobs under it.",
        cases: &[("total_cost", "the total cost"), ("budget", "the makespan within a budget")],
    },
    TheoremWords {
        name: "fptas-step",
        title: "One step of the FPTAS",
        setting: "For two machines with rejection, a dynamic programme adds the jobs one by one. Its states have \
            an end time on each machine and a cost. Call the states of the untrimmed programme true. The approximation \
            scheme (FPTAS) trims its states after each job, and keeps only some. Let a true state have the end $u$ on \
            some machine and the cost $F$, and let a kept state have the end $v$ there and the cost $G$, each at most $D$ \
            times as large. The aim is that after one more job and one trimming, some kept state is within the \
            factor $Delta*D$ of the true state's successor, in its ends and its cost.",
        reduction: "The job takes $a + b*t$ if it starts at $t$. It costs its completion time plus a due-date charge: \
            $alpha$ times that time if it is on time, and $beta$ if it is tardy. Call this charge $z$ in the true \
            state and $w$ in the kept one. If it is rejected, it costs only $e$. The kept state rejects the job or uses the \
            same machine, as the true one does, and chooses its own best due date. Trimming, on a grid whose boxes span \
            a factor of at most $Delta$, then replaces it by a state with the end $x$ and the cost $H$. Apply Cases 1 \
            and 4 to the ends and costs before the job. Case 1 shows that the new ends are again within the factor \
            $D$, so apply Cases 2, 3 and 5 with the new ends as $u$ and $v$. Cases 2 to 4 show the same of the new \
            costs, so apply Case 6 with those as $F$ and $G$.",
        cases: &[
            ("end_time", "the new ends"), ("on_time", "on time in the true state"), ("tardy", "tardy in the true state"),
            ("rejected", "the job is rejected"), ("trimmed_end", "the end after trimming"),
            ("trimmed_cost", "the cost after trimming"),
        ],
    },
    TheoremWords {
        name: "fptas-growth",
        title: "The loss of the FPTAS",
        setting: "The approximation scheme (FPTAS) for rejection loses a factor $1 + delta$ with each of $n >= 1$ jobs. Let $0 < eps <= 1$ and $delta = eps/(2*n)$, and let $P = (1 + delta)^n$.",
        reduction: "With $P = (1 + delta)^k$, induction on $k$ gives $P*(1 - k*delta) <= 1$, which is then used at $k = n$.",
        cases: &[("start", "$k = 0$"), ("next", "from $k$ to $k + 1$"), ("end", "$k = n$")],
    },
    TheoremWords {
        name: "dense-no-gap",
        title: "Dense, with no gap",
        setting: "Let a dense schedule of an open shop on $m$ machines have the makespan $C$, and let $B$ be the \
            larger of the longest job and the heaviest machine load. Suppose that the job that ends last visits \
            every machine, and never waits once it has started.",
        reduction: "The job that ends last has the length $l$ and first starts at $W$. Until then every machine is busy.",
        cases: &[("no_gap", "no gap")],
    },
    TheoremWords {
        name: "dense-one-gap",
        title: "Dense, with one gap",
        setting: "Let a dense schedule of an open shop on $k1 + k2$ machines have the makespan $C$, and let $B$ be \
            the larger of the longest job and the heaviest machine load. Suppose that the job that ends last \
            visits $k1$ machines, waits once, and then visits the other $k2$.",
        reduction: "The job that ends last has the total processing time $l$, first starts at $W$, and waits during a gap of length $R$. \
            Let $t$ be the number of jobs that run on the $k2$ later machines during the gap. Let $I$ be the total time, \
            from $W$ to the start of the gap, during which all $k2$ later machines are idle at once.",
        cases: &[("one_gap", "one gap")],
    },
    TheoremWords {
        name: "conjecture-algebra",
        title: "Dense schedules",
        setting: "Let a dense schedule of an open shop on $m$ machines with whole-number times have the makespan \
            $C$, and let $B$ be the larger of the longest job and the heaviest machine load.",
        reduction: "The proof follows a potential over unit slots of time. It is given in full, with its counting and \
            its inductions, in the documentation of schedcert and in Coq. In Case 1, a fraction $N/D$ loses $d$ above and \
            $e$ below. In Case 2, $w$ is a weight, $y$ bounds the slots left in which the last job waits, and $q$ and $Q$ \
            are counters of a machine and a job. In Case 3, a job has $r$ units of work left in slots in which the last \
            job runs and $n$ in the others; they add $S_r$ and $S_w$ to its sum, it was busy in $beta$ earlier slots of \
            waiting, and $p$ is its counter. In Case 4, $S$ is its sum after a slot in which the last job runs. In \
            Case 5, $Phi_0$ and $Phi_1$ are the potential in the first and the last slot.",
        cases: &[
            ("fraction_falls", "a fraction falls"), ("wait_piece", "one unit of work in a slot of waiting"),
            ("job_sum", "a job's sum"), ("share_falls", "a job's share falls"), ("two_ends", "the two ends"),
        ],
    },
];

/// Symbols for the checker's names that are words.
pub(super) const SYMBOLS: [(&str, &str); 6] = [
    ("top", "N"),
    ("bottom", "D"),
    ("Sr", "S_r"),
    ("Sw", "S_w"),
    ("first", "Phi_0"),
    ("last", "Phi_1"),
];

/// How the names of some theorems begin, names of their premises, and why those hold. `{}` stands for
/// the numbers of the premises.
#[rustfmt::skip]
pub(super) const REASONS: &[(&str, &str, &str)] = &[
    ("list threshold", "mean_load", "The $m$ loads of an optimal schedule add up to $T$, which gives {}."),
    ("threshold", "band_top", "A load in the band is at most its upper end, which gives {}."),
    ("threshold", "band_bottom", "Each of the $m - 1$ loads is at least the band's lower end, which gives {}."),
    ("threshold", "rest_load", "The remaining machine has all the other work, which gives {}."),
    ("list threshold", "ready_time", "No schedule ends before a ready time, which gives {}."),
    ("list threshold", "least_loaded", "Without the job that ends last, all $m$ loads are at least $S$, which gives {}."),
    ("list threshold", "longest_job", "An optimal schedule runs that job too, which gives {}."),
    ("h-bound", "beats_shares", "On the times that it is given, A reaches a makespan of at most $rho*L$, \
        and the best compression does no worse than compressing each job by $theta*u$, which gives {}."),
    ("h-bound", "beats_full", "Nor does it do worse than full compression, which gives {}."),
    ("h-bound", "price_bound", "Give the machine of the heavy jobs the weight $w$, and each other one $v$. By Case 7 these add up to at most 1, so the optimal makespan \
        is at least the weighted sum of the loads. Minimising over each job's compression then gives {}."),
    ("h-bound", "middle_share", "The definition of $q$ gives $q^2*v = rho$ and $q^2*w = rho*(2*q - rho)$, so {} is the \
        definition of $theta$ for a middling job."),
    ("h-bound", "job_sum", "In Cases 1 to 6, the right side is $q^2$ times the job's term of $H$, and the left side is \
        its share of $(2*q - 1 - rho)*F + rho*G$; adding up over the jobs gives {}."),
    ("any-assignment", "total_time", "The $m$ loads of the optimal solution add up to $W$, which gives {}."),
    ("any-assignment", "borrowed_total borrowed_makespan", "Its compression keeps to the budget and leaves no load above \
        $W$, and the best compression does no worse, which gives {}."),
    ("fptas-step", "close_end close_cost", "The hypothesis on the two states gives {}; after the job, Cases 1 to 4 give them."),
    ("fptas-step", "kept_on_time kept_tardy", "The charge in the kept state is the lesser of $alpha*v$ and $beta$, which gives {}."),
    ("fptas-step", "same_box cheapest_in_box", "Trimming keeps the cheapest state of a box, or a better one, which gives {}."),
    ("fptas-growth", "invariant", "The hypothesis of the induction is {}."),
    ("dense", "no_gap one_gap", "The job that ends last does so at $C$, which gives {}."),
    ("dense", "all_busy", "The total work is at least $m*W + l$ and at most $m*B$, which gives {}."),
    ("dense", "late_load", "The $k2$ later machines all work until $W$ and during the gap, and while the last job runs, \
        at least one of them works for all but the time $I$, which gives {}."),
    ("dense", "gap_job_length", "At the times counted in $I$, each of the $t$ jobs is busy elsewhere, by density, and \
        in the gap they do $k2*R$ of work, which gives {}."),
    ("dense", "early_load", "The $k1$ earlier machines all work until $W$, and at the times counted in $I$ they run the \
        last job and the $t$ others, which gives {}."),
    ("conjecture", "proper top_drops_more weight machine_counter run_pieces wait_pieces few_waits pieces_left job_sum spare \
        first_potential never_rises last_potential", "The counting in the full proof gives {}."),
];

#[cfg(test)]
mod tests {
    use super::WORDS;
    use crate::check::internal::THEOREMS;

    #[test]
    fn every_theorem_and_case_has_its_words() {
        for theorem in THEOREMS {
            let words = WORDS.iter().find(|words| words.name == theorem.name).expect(theorem.name);
            let described = words.cases.iter().map(|case| case.0);
            assert!(described.eq(theorem.cases.iter().map(|case| case.name)), "{}", theorem.name);
        }
    }
}
