"""`prove --bound` for any number of jobs against Z3's Spacer, on the same steps as Horn clauses."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import Any

import z3
from harness import Blocks, Table, agree, produce_and_check, show, times
from proofs import RULES

TIME_LIMIT = 10


@dataclass
class State:
    """With the optimum scaled to 1. `mode` is the rule's memory, and `seen` is 1 once the largest
    job has come."""

    loads: list[Any]
    optimal: list[Any]
    last: Any
    total: Any
    largest: Any
    mode: Any
    seen: Any


# The guard, the machine and the next mode of each way on. The first guard that holds is taken.
Choices = list[tuple[Any, int, Any]]


@dataclass
class Claim:
    label: str
    arguments: list[object]
    bound: str
    rule: Callable[[State, Any, list[Any]], Choices]
    speeds: list[str]
    traits: set[str] = field(default_factory=set)


def least(values: list[Any], guard: Any, mode: Any) -> Choices:
    return [
        (z3.And(guard, *(own <= other for other in values)), i, mode)
        for i, own in enumerate(values)
    ]


def earliest(state: State, job: Any, speeds: list[Any]) -> Choices:
    return least([load + job / s for load, s in zip(state.loads, speeds)], True, state.mode)


def threshold(state: State, job: Any, _: list[Any]) -> Choices:
    """For ε = (m − 1)/m. Mode 1 is abnormal, and mode 2 + i gives the rest to machine i."""
    m = len(state.loads)
    low, high = state.total * z3.Q(m - 1, m * m), state.total * z3.Q(2 * m - 1, m * m)
    choices: Choices = [(state.mode == 2 + i, i, state.mode) for i in range(m)]
    for machine in range(m):
        after = [load + job if i == machine else load for i, load in enumerate(state.loads)]
        within = z3.AtLeast(*(z3.And(low <= load, load <= high) for load in after), m - 1)
        for guard, rest, _mode in least(after, z3.And(state.mode == 0, within), None):
            choices.append((guard, machine, 2 + rest))
    too_long = z3.And([load + job > high for load in state.loads])
    return choices + least(state.loads, too_long, 1) + least(state.loads, True, state.mode)


def known_total(state: State, job: Any, _: list[Any]) -> Choices:
    grown = 3 * (state.loads[0] + job)
    fixed: Choices = [(state.mode == 1 + i, i, state.mode) for i in range(2)]
    return [*fixed, (grown <= state.total, 0, 0), (grown <= 2 * state.total, 0, 2), (True, 1, 1)]


def known_largest(state: State, job: Any, _: list[Any]) -> Choices:
    fills = z3.Or(job == state.largest, state.loads[0] + job > 2 * state.largest)
    return [*least(state.loads, state.mode == 1, 1), (fills, 1, 1), (True, 0, 0)]


def stretching_2(state: State, job: Any, _: list[Any]) -> Choices:
    return [(state.loads[0] + job <= z3.Q(4, 3), 0, 0), (True, 1, 0)]


def stretching_3(state: State, job: Any, _: list[Any]) -> Choices:
    low, high, fullest_first = z3.Q(2, 5), z3.Q(7, 5), list(enumerate(state.loads))[::-1]
    stays_low: Choices = [(load + job <= low, i, 0) for i, load in fullest_first]
    fits: Choices = [(z3.And(x > low, x + job <= high), i, 0) for i, x in fullest_first]
    return [*stays_low, *fits, (True, 0, 0)]


def claim(rule: str, bound: str, steps: Any, machines: int, traits: str = "") -> Claim:
    options = {"ready": ["--ready-times"], "min-load": ["--objective", "min-load"]}
    flags = [word for trait in traits.split() for word in options.get(trait, [])]
    named = RULES / rule if rule.endswith(".py") else rule
    label = " ".join([rule, *flags]) + f", m = {machines}, ≤ {bound}"
    arguments: list[object] = [named, "--machines", machines, *flags]
    return Claim(label, arguments, bound, steps, ["1"] * machines, set(traits.split()))


CLAIMS = [
    claim("list", "9/5", earliest, 5, "alike"),
    claim("lpt", "19/15", earliest, 5, "alike sorts"),
    claim("lpt", "4/3", earliest, 3, "alike sorts ready"),
    claim("threshold", "5/3", threshold, 3, "total ready"),
    claim("known_total.py", "4/3", known_total, 2, "total"),
    claim("known_largest.py", "4/3", known_largest, 2, "largest"),
    claim("stretching_2.py", "4/3", stretching_2, 2),
    claim("stretching_3.py", "7/5", stretching_3, 3, "alike by-rank"),
    Claim(
        "list --speeds 1,3/2, ≤ 8/5", ["list", "--speeds", "1,3/2"], "8/5", earliest, ["1", "3/2"]
    ),
    claim("list", "4", earliest, 4, "alike min-load"),
    claim("lpt", "6/5", earliest, 2, "alike sorts min-load"),
]


def grown(loads: list[Any], takes: list[Any], by: list[Any], keep_sorted: bool) -> list[Any]:
    """The loads after the one machine that takes the job has."""
    after = [z3.If(chosen, load + more, load) for chosen, load, more in zip(takes, loads, by)]
    for i in range(len(after) - 1 if keep_sorted else 0):
        a, b = after[i : i + 2]
        after[i : i + 2] = z3.If(a <= b, a, b), z3.If(a <= b, b, a)
    return after


def clauses(claim: Claim, bound: Any, use_symmetry: bool) -> list[Any]:
    m, traits, speeds = len(claim.speeds), claim.traits, [z3.RealVal(s) for s in claim.speeds]
    covering, identical = "min-load" in traits, set(claim.speeds) == {"1"}
    sorted_loads = "by-rank" in traits or (use_symmetry and "alike" in traits)
    sorted_optimal = use_symmetry and identical and (sorted_loads or "ready" not in traits)
    job, best, *rest = z3.Reals("job best last total largest mode seen")
    now = State(z3.RealVector("load", m), z3.RealVector("optimal", m), *rest)

    def parts(state: State) -> list[Any]:
        used = [("sorts", state.last), ("total", state.total), ("largest", state.largest)]
        extra = [part for trait, part in [*used, ("largest", state.seen)] if trait in traits]
        mode = [state.mode] if traits & {"total", "largest"} else []
        return [*state.loads, *state.optimal, *extra, *mode]

    reached = z3.Function("reached", *[z3.RealSort()] * len(parts(now)), z3.BoolSort())

    def clause(body: list[Any], then: State | None) -> Any:
        head = reached(*parts(then)) if then else False
        return z3.ForAll(
            [job, best, *rest, *now.loads, *now.optimal], z3.Implies(z3.And(body), head)
        )

    work = z3.Sum([load * speed for load, speed in zip(now.loads, speeds)])
    start = [now.mode == 0, now.seen == 0, work <= now.total]
    for load, optimal in zip(now.loads, now.optimal):
        start += [load == optimal, z3.And(load >= 0, load <= 1) if "ready" in traits else load == 0]
    start += [a <= b for a, b in pairwise(now.loads) if sorted_loads]
    found = [clause(start, now)]

    facts = {
        "sorts": job <= now.last,
        "total": work + job <= now.total,
        "largest": job <= now.largest,
    }
    # What our checker knows of every state, Spacer is given too.
    known = [reached(*parts(now)), *(time >= 0 for time in [*now.loads, *now.optimal])]
    known += [work == z3.Sum([load * speed for load, speed in zip(now.optimal, speeds)])]
    known += [load <= 1 for load in now.optimal if not covering]
    for loads, is_sorted in ((now.loads, sorted_loads), (now.optimal, sorted_optimal)):
        known += [a <= b for a, b in pairwise(loads) if is_sorted]
    body = [*known, job >= 0, *(facts[trait] for trait in facts if trait in traits)]
    takes, mode = [z3.BoolVal(False)] * m, now.mode
    for guard, machine, then in reversed(claim.rule(now, job, speeds)):
        takes = [z3.If(guard, i == machine, own) for i, own in enumerate(takes)]
        mode = z3.If(guard, then, mode)
    by, is_best = [job / speed for speed in speeds], [best == i for i in range(m)]
    loads = grown(now.loads, takes, by, sorted_loads)
    optimal = grown(now.optimal, is_best, by, sorted_optimal)
    body += [z3.Or(is_best), *(load <= 1 for load in optimal if not covering)]
    seen = z3.If(job == now.largest, 1.0, now.seen)
    found.append(clause(body, State(loads, optimal, job, now.total, now.largest, mode, seen)))

    ends = {"total": work == now.total, "largest": now.seen == 1}
    bad = [*known, *(ends[trait] for trait in ends if trait in traits)]
    if covering:
        bad += [optimal >= 1 for optimal in now.optimal]
    beaten = [load * bound < 1 if covering else load > bound for load in now.loads]
    return [*found, clause([*bad, z3.Or(beaten)], None)]


def spacer(claim: Claim, bound: Fraction, use_symmetry: bool, limit: float) -> tuple[Any, float]:
    """`sat` means that the bound holds. The time leaves out building the clauses."""
    solver = z3.SolverFor("HORN")
    solver.set(timeout=int(1000 * limit) + 1)
    solver.add(clauses(claim, z3.RealVal(str(bound)), use_symmetry))
    start = time.perf_counter()
    return solver.check(), time.perf_counter() - start


def against_spacer(_: Path) -> Blocks:
    peer = f"Spacer in Z3 {z3.get_version_string()}"
    table = Table("Claim", peer, "schedcert", "Faster by", "`check`")
    ratios = []
    for claim in CLAIMS:
        ours, checked, proved = produce_and_check("prove", *claim.arguments, "--bound", claim.bound)
        agree(claim.label, proved["ratio_at_most"], claim.bound)
        # Clauses that let no run go wrong would prove any bound.
        agree(claim.label, z3.unsat, spacer(claim, Fraction(1, 2), True, TIME_LIMIT)[0])
        seconds, ended = float(TIME_LIMIT), False
        for use_symmetry in (True, False):
            answer, taken = spacer(claim, Fraction(claim.bound), use_symmetry, seconds)
            agree(claim.label, False, answer == z3.unsat)
            if answer == z3.sat:
                seconds, ended = min(seconds, taken), True
        ratios.append(seconds / ours.seconds)
        over = "" if ended else "over "
        cells = over + show(seconds), show(ours.seconds), over + times(ratios[-1])
        table.row(claim.label, *cells, show(checked.seconds))
    table.row("Geometric mean", "", "", times(statistics.geometric_mean(ratios)), "")
    return {"spacer": table}
