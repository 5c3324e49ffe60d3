"""Against Z3 and QSopt_ex. Z3 is timed without building its model."""

import re
import statistics
import time
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import instances
import z3
from harness import SCRATCH, Blocks, Table, agree, produce_and_check, show, span, timed, times
from programs import debian

BOUNDS = [
    ("lpt", 2, 8, "7/6"),
    ("lpt", 3, 8, "11/9"),
    ("lpt", 4, 8, "11/9"),
    ("lpt", 4, 9, "5/4"),
    ("list", 3, 7, "5/3"),
]


def z3_beats(rule: str, machines: int, jobs: int, bound: str) -> tuple[bool, float]:
    """Whether some input beats the bound. Zero jobs stand for missing ones, sorted jobs for LPT's
    sort, and the optimal schedule's machines are ordered to break their symmetry."""
    solver = z3.SolverFor("QF_LRA")
    sizes = [z3.Real(f"p{job}") for job in range(jobs)]
    solver.add([size >= 0 for size in sizes])
    if rule == "lpt":
        solver.add([a >= b for a, b in pairwise(sizes)])
    loads = [z3.RealVal(0)] * machines
    for size in sizes:
        first_least = [
            z3.And(
                [own < other for other in loads[:i]] + [own <= other for other in loads[i + 1 :]]
            )
            for i, own in enumerate(loads)
        ]
        loads = [z3.If(chosen, load + size, load) for chosen, load in zip(first_least, loads)]
    solver.add(z3.Or([load > z3.RealVal(bound) for load in loads]))
    on = [[z3.Bool(f"x{job}_{i}") for i in range(min(machines, job + 1))] for job in range(jobs)]
    solver.add([z3.Or(choices) for choices in on])
    for i in range(machines):
        solver.add(z3.Sum([z3.If(on[job][i], sizes[job], 0) for job in range(i, jobs)]) <= 1)
    start = time.perf_counter()
    return solver.check() != z3.unsat, time.perf_counter() - start


def against_z3(_: Path) -> Blocks:
    table = Table("Claim", f"Z3 {z3.get_version_string()}", "schedcert", "Faster by", "`check`")
    ratios = []
    for rule, machines, jobs, bound in BOUNDS:
        ours, checked, claim = produce_and_check(
            "prove", rule, "--machines", machines, "--jobs", jobs, "--bound", bound
        )
        beaten, seconds = z3_beats(rule, machines, jobs, bound)
        agree(rule, claim["ratio_at_most"] != bound, beaten)
        ratios.append(seconds / ours.seconds)
        table.row(
            f"{rule}, {machines} × {jobs}, ≤ {bound}",
            show(seconds),
            show(ours.seconds),
            times(ratios[-1]),
            show(checked.seconds),
        )
    table.row("Geometric mean", "", "", times(statistics.geometric_mean(ratios)), "")
    return {"z3": table, "z3-range": span(ratios)}


def against_qsopt(_: Path) -> Blocks:
    esolver = debian("esolver", "qsopt-ex")
    count, machines = 100_000, 100
    jobs = instances.controllable_jobs(count)
    lines = [
        "Minimize",
        " obj: C",
        *(f" + {c}/10000 x{j}" for j, (_, _, c) in enumerate(jobs)),
        "Subject To",
    ]
    for machine in range(machines):
        own = range(machine, count, machines)
        lines += [
            f" m{machine}: C",
            *(f" + x{j}" for j in own),
            f" >= {sum(jobs[j][0] for j in own)}",
        ]
    lines += ["Bounds", *(f" 0 <= x{j} <= {u}" for j, (_, u, _) in enumerate(jobs)), "End", ""]
    (SCRATCH / "azm.lp").write_text("\n".join(lines))
    theirs = timed(esolver, "-L", "-O", SCRATCH / "azm.sol", SCRATCH / "azm.lp", runs=1)
    value = re.search(r"Value = (\S+)", (SCRATCH / "azm.sol").read_text())
    ours, checked, claim = produce_and_check(
        "solve", instances.controllable(count), "--assignment", instances.round_robin(count)
    )
    agree("AZM", Fraction(claim["value"]), value and Fraction(value[1]))
    version = timed(esolver, "-v", runs=1).output.split("(")[0].splitlines()[-1].strip()
    table = Table("Work", version, "schedcert", "Faster by", "`check`")
    table.row(
        "P1, 100,000 jobs on 100 machines",
        show(theirs.seconds),
        show(ours.seconds),
        times(theirs.seconds / ours.seconds),
        show(checked.seconds),
    )
    return {"qsopt": table}
