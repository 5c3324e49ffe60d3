//! The lemmas that the checker takes on trust, in full sentences. `docs/trust.md` has the same.

use super::document::{Span, prose};
use crate::check::Lemma;

struct LemmaWords {
    name: &'static str,
    title: &'static str,
    /// Defines the terms that, on the page of a proposition, its proof has defined.
    setting: &'static str,
    says: &'static str,
    proof: &'static str,
}

/// A lemma as an appendix states it, away from the propositions that use it.
pub(super) struct Stated {
    pub(super) title: Option<&'static str>,
    pub(super) statement: Vec<Span>,
    pub(super) proof: Option<Vec<Span>>,
}

fn words(lemma: &Lemma) -> Option<&'static LemmaWords> {
    WORDS.iter().find(|words| words.name == lemma.name)
}

/// The statement, to follow a proof. A lemma with no words here has the checker's.
pub(super) fn brief(lemma: &Lemma) -> Vec<Span> {
    let own = || {
        let (first, rest) = lemma.says.split_at_checked(1).unwrap_or(("", lemma.says));
        vec![Span::Text(format!("{}{rest}.", first.to_uppercase()))]
    };
    words(lemma).map_or_else(own, |words| prose(words.says))
}

/// In a text that stands alone, the lemmas of Proposition 3 are 3a, 3b and so on.
pub(super) fn letter(lemmas: &[Lemma], name: &str) -> char {
    let mut lettered = lemmas.iter().zip('a'..='z');
    lettered.find(|(own, _)| own.name == name).map_or('?', |(_, letter)| letter)
}

pub(super) fn in_full(lemma: &Lemma) -> Stated {
    let Some(LemmaWords { title, setting, says, proof, .. }) = words(lemma) else {
        return Stated { title: None, statement: brief(lemma), proof: None };
    };
    let statement = prose(format!("{setting} {says}").trim_start());
    Stated { title: Some(title), statement, proof: (!proof.is_empty()).then(|| prose(proof)) }
}

#[rustfmt::skip]
const WORDS: &[LemmaWords] = &[
    LemmaWords {
        name: "packing_exchange",
        title: "Packing",
        setting: "",
        says: "Suppose that every load must stay within a limit, and call the work that a machine can still take its \
            room. Machines of equal room are interchangeable. If the longest job left fills a room exactly, or \
            fits a room that cannot hold two of the jobs left, it may be put there without loss of generality.",
        proof: "If a packing puts the job elsewhere, what that machine gets instead is no longer in total, so \
            the two can change places.",
    },
    LemmaWords {
        name: "covering_exchange",
        title: "Covering",
        setting: "",
        says: "Suppose that every load must exceed a target. Call a machine open while its load is at most the \
            target. Two open machines are interchangeable if the same sets of the jobs left lift \
            each above the target. While some machine is open, jobs need go only to open machines.",
        proof: "Two such machines can swap their later jobs. A job that went to a machine that was not open can \
            move to an open one. Either way, every load that exceeded the target still does.",
    },
    LemmaWords {
        name: "head_and_tail",
        title: "Sorted jobs",
        setting: "",
        says: "Let a rule place the jobs one at a time, longest first, each without regard to those that it \
            places later. Dropping the \
            jobs placed after the one that ends last, or all jobs if a ready time is the makespan, keeps the rule's \
            makespan and does not raise the optimum. For all \
            $t, tau > 0$, a machine of speed $s$ finishes fewer than $s/tau$ jobs longer than $tau*t$ by time $t$.",
        proof: "The rule sees nothing of the dropped jobs when it places the others, so it places those as \
            before. The machine does at most $s*t$ of work by time $t$.",
    },
    LemmaWords {
        name: "critical_job",
        title: "The critical job",
        setting: "",
        says: "Let a rule place the jobs one at a time, each without regard to those that it places later. Dropping the \
            jobs placed after the one that ends last, or all jobs if a ready time is the makespan, keeps the rule's \
            makespan and does not raise the optimum.",
        proof: "The rule sees nothing of the dropped jobs when it places the others, so it places those as before.",
    },
    LemmaWords {
        name: "greedy",
        title: "Greedy rules",
        setting: "",
        says: "Let a rule put each job where it ends first, on $m$ machines whose speeds add up to $S$. A job of time \
            $p$ ends by $(W + m*p)/S$, where $W$ is the sum of speed times load over all machines, just before the job is placed. \
            On identical machines, the choice among ties affects only which machine has which load.",
        proof: "On a machine of speed $s$ and load $L$, the job would end at $L + p/s$. It ends no later than the mean \
            of these ends, weighted by speed. On identical machines, each job is added to a least load.",
    },
    LemmaWords {
        name: "mcnaughton",
        title: "McNaughton's rule",
        setting: "",
        says: "With preemption, jobs of fixed times have a schedule on $m$ identical machines whose makespan is \
            the larger of the longest time and the total time divided by $m$.",
        proof: "Call that value $t$. Lay the jobs end to end, and cut at the multiples of $t$. The two pieces of \
            a job that is cut do not overlap in time, since the job takes at most $t$.",
    },
    LemmaWords {
        name: "left_shift",
        title: "Integrality",
        setting: "",
        says: "If all times in an instance of a batch machine or an open shop are integer multiples of one number, then \
            so are all start times in some optimal schedule.",
        proof: "Keep the order of an optimal schedule, and start everything as early as possible. Each start is \
            then 0, a release time or an end, and nothing ends later than before.",
    },
    LemmaWords {
        name: "time_reversal",
        title: "Reversal",
        setting: "",
        says: "An open-shop schedule that is run backwards is a schedule of the same makespan, in which every \
            two operations of a job or a machine have the opposite order.",
        proof: "With the makespan $C$, replace each time $t$ by $C - t$.",
    },
    LemmaWords {
        name: "position_weights",
        title: "Weights of positions",
        setting: "In the problem with rejection above, let $t_i$ jobs be tardy on machine $i$. Give its $l$th position \
            from the end the weight $W_l$, where $W_0 = 0$ and $W_l = (1 + b)*W_{l - 1} + 1$, plus $alpha$ if $l > t_i$.",
        says: "Some optimal schedule has no idle time and its tardy jobs last. Each job $j$ that it runs adds $a_j$ \
            times the weight of its position to the cost, and $beta$ if it is tardy. No weight rises with $t_i$.",
        proof: "Removing idle time raises no cost. For a job that ends at $C$, the best due date is $C$ or 0, at \
            the cost $min(alpha*C, beta)$. Ends rise along a machine, so the jobs that pay $beta$ come last. A job \
            that starts at $t$ ends at $(1 + b)*t + a_j$, which gives the recurrence.",
    },
    LemmaWords {
        name: "backward_packing",
        title: "Critical times",
        setting: "Let a batch hold at most $b$ jobs and take the time $p$. Let $k >= 1$ jobs have a release time \
            of at least $r$ and a deadline of at most $d$, and let $F$ be a union of open intervals. Starting from $d$, go back $⌈k/b⌉$ \
            times, each time by $p$ and, if the time reached lies in $F$, on to the latest earlier time outside $F$. \
            Call the result $c(r, d)$.",
        says: "A schedule that meets every deadline and starts no batch in $F$ starts one of the $k$ jobs by \
            $c(r, d)$, and starts no batch strictly between $c(r, d) - p$ and $r$.",
        proof: "The jobs need at least $⌈k/b⌉$ batches. By induction, the $i$th last of these starts no later than \
            the time reached after $i$ steps. A batch that starts before $r$ holds none of the jobs, and if it \
            starts after $c(r, d) - p$, it keeps them all waiting beyond $c(r, d)$.",
    },
    LemmaWords {
        name: "dense_starts",
        title: "Dense schedules",
        setting: "",
        says: "In a dense schedule, an operation starts at 0 or when another one ends, and no later than the total \
            time of the other operations of its job and of its machine.",
        proof: "At every instant before it starts, its job or its machine is busy with one of those operations.",
    },
    LemmaWords {
        name: "scaling",
        title: "Scaling",
        setting: "Consider a rule, or a class of schedules, whose definition only adds, subtracts and compares times \
            and multiplies them by constants.",
        says: "Scaling all times by a positive factor changes no ratio, so any one positive value may be taken to be 1.",
        proof: "Every comparison comes out as before, and the value of every schedule is multiplied by that factor.",
    },
    LemmaWords {
        name: "relabelling",
        title: "Symmetry",
        setting: "",
        says: "Machines and jobs, each with all its data, may be renumbered wherever no rule reads their numbers.",
        proof: "Neither the feasibility nor the value of a schedule depends on the numbers. A rule that sorts the jobs \
            sees only the sorted times.",
    },
    LemmaWords {
        name: "custom_rule",
        title: "An assumption on the rule",
        setting: "",
        says: "The code that was given to the checker is the rule of that name, and its result depends only on the \
            comparisons that it makes.",
        proof: "",
    },
];

#[cfg(test)]
mod tests {
    use super::{Lemma, Span, in_full};

    #[test]
    fn a_lemma_with_no_words_has_the_checkers() {
        let stated = in_full(&Lemma { name: "new", says: "it costs $1" });
        assert!(matches!(&stated.statement[..], [Span::Text(text)] if text == "It costs $1."));
    }
}
