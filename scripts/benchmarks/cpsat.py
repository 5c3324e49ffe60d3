"""The models that CP-SAT is given."""

import math
from dataclasses import dataclass
from importlib.metadata import version

from ortools.sat.python import cp_model
from programs import Failed

NAME = f"CP-SAT {version('ortools')}"


@dataclass
class Answer:
    """`upper` is infinite if it found no schedule. The time leaves out building the model."""

    lower: int
    upper: float
    seconds: float
    closed: bool


def solve(model: cp_model.CpModel, threads: int, limit: float) -> Answer:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.max_time_in_seconds = limit
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE, cp_model.UNKNOWN):
        raise Failed(f"CP-SAT says {solver.status_name(status)}")
    upper = math.inf if status == cp_model.UNKNOWN else round(solver.objective_value)
    closed = status == cp_model.OPTIMAL and solver.wall_time <= limit
    return Answer(round(solver.best_objective_bound), upper, solver.wall_time, closed)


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
