"""Against Z3, QSopt_ex and CP-SAT. The two Python peers are timed without building their models."""

import csv
import re
import statistics
import time
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import instances
import z3
from harness import SCRATCH, agree, produce_and_check, show, table, timed, times
from ortools.sat.python import cp_model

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


def against_z3(_: Path) -> None:
    row = table(
        "`prove --bound` against Z3, one thread each",
        "Claim",
        "Z3",
        "schedcert",
        "Faster by",
        "`check`",
    )
    ratios = []
    for rule, machines, jobs, bound in BOUNDS:
        ours, checked, claim = produce_and_check(
            "prove", rule, "--machines", machines, "--jobs", jobs, "--bound", bound
        )
        beaten, seconds = z3_beats(rule, machines, jobs, bound)
        agree(rule, claim["ratio_at_most"] != bound, beaten)
        ratios.append(seconds / ours.seconds)
        row(
            f"{rule}, {machines} × {jobs}, ≤ {bound}",
            show(seconds),
            show(ours.seconds),
            times(ratios[-1]),
            show(checked.seconds),
        )
    row("Geometric mean", "", "", times(statistics.geometric_mean(ratios)), "")


def against_qsopt(_: Path) -> None:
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
    theirs = timed("esolver", "-L", "-O", SCRATCH / "azm.sol", SCRATCH / "azm.lp", runs=1)
    value = re.search(r"Value = (\S+)", (SCRATCH / "azm.sol").read_text())
    ours, checked, claim = produce_and_check(
        "solve", instances.controllable(count), "--assignment", instances.round_robin(count)
    )
    agree("AZM", Fraction(claim["value"]), value and Fraction(value[1]))
    row = table("AZM against QSopt_ex", "Work", "QSopt_ex", "schedcert", "Faster by", "`check`")
    row(
        "P1, 100,000 jobs on 100 machines",
        show(theirs.seconds),
        show(ours.seconds),
        times(theirs.seconds / ours.seconds),
        show(checked.seconds),
    )


def open_shop_model(rows: list[list[int]]) -> cp_model.CpModel:
    model, horizon = cp_model.CpModel(), sum(map(sum, rows))
    makespan = model.new_int_var(max(map(sum, [*rows, *zip(*rows)])), horizon, "makespan")
    lines: dict[tuple[str, int], list[cp_model.IntervalVar]] = {}
    for job, own in enumerate(rows):
        for machine, length in ((i, t) for i, t in enumerate(own) if t > 0):
            start = model.new_int_var(0, horizon, "")
            model.add(start + length <= makespan)
            interval = model.new_fixed_size_interval_var(start, length, "")
            for line in (("job", job), ("machine", machine)):
                lines.setdefault(line, []).append(interval)
    for intervals in lines.values():
        model.add_no_overlap(intervals)
    model.minimize(makespan)
    return model


def parallel_model(machines: int, sizes: list[int]) -> cp_model.CpModel:
    """The k-th longest job keeps to the first k machines, which breaks their symmetry."""
    model, sizes = cp_model.CpModel(), sorted(sizes, reverse=True)
    makespan = model.new_int_var(max(sizes[0], -(-sum(sizes) // machines)), sum(sizes), "makespan")
    on = [
        [model.new_bool_var("") for _ in range(min(machines, job + 1))] for job in range(len(sizes))
    ]
    for choices in on:
        model.add_exactly_one(choices)
    for i in range(machines):
        model.add(sum(sizes[job] * on[job][i] for job in range(i, len(sizes))) <= makespan)
    model.minimize(makespan)
    return model


def published(data: Path) -> list[dict[str, str]]:
    with (data / "optima.csv").open() as lines:
        return [
            row
            for row in csv.DictReader(lines)
            if row["file"].startswith(("open-shop/", "parallel/"))
        ]


def is_small(entry: dict[str, str]) -> bool:
    return int(entry["jobs"]) <= (5 if entry["file"].startswith("open-shop/") else 25)


def against_cpsat(data: Path) -> None:
    row = table(
        "`optimal` against CP-SAT, two threads each",
        "Instances",
        "CP-SAT",
        "schedcert",
        "Faster by",
        "`check`",
    )
    for folder, label in (
        ("open-shop", "open shops up to 5 × 5"),
        ("parallel", "parallel, up to 25 jobs"),
    ):
        entries = [
            entry
            for entry in published(data)
            if is_small(entry) and entry["file"].startswith(folder)
        ]
        theirs = ours = checking = 0.0
        for entry in entries:
            made, checked, claim = produce_and_check(
                "solve", data / entry["file"], "--algorithm", "optimal", threads=2
            )
            instance = claim["instance"]
            if folder == "open-shop":
                model = open_shop_model([[int(time) for time in own] for own in instance["times"]])
            else:
                model = parallel_model(
                    instance["machines"], [int(size) for size in instance["jobs"]]
                )
            solver = cp_model.CpSolver()
            solver.parameters.num_workers = 2
            agree(entry["file"], cp_model.OPTIMAL, solver.solve(model))
            agree(
                entry["file"],
                (claim["optimum"],) * 2,
                (str(round(solver.objective_value)), entry["optimum"]),
            )
            theirs, ours, checking = (
                theirs + solver.wall_time,
                ours + made.seconds,
                checking + checked.seconds,
            )
        row(
            f"{len(entries)} {label}, in total",
            show(theirs),
            show(ours),
            times(theirs / ours),
            show(checking),
        )
