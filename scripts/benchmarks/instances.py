"""Seeded random instances, written to files."""

import json
import random
from pathlib import Path

from harness import SCRATCH


def _write(name: str, text: str) -> Path:
    path = SCRATCH / name
    path.write_text(text)
    return path


def parallel(jobs: int, layout: str = "p-cmax", machines: int = 100) -> Path:
    """Times are uniform on 1 to 1,000."""
    source = random.Random(1)
    times = [str(source.randint(1, 1000)) for _ in range(jobs)]
    texts = {
        "p-cmax": lambda: f"p p_cmax {jobs} {machines}\n{' '.join(times)} 0\n",
        "frangioni": lambda: f"{machines}\n{jobs}\n{' '.join(times)}\n",
        "ron": lambda: f"Parallel(machines: {machines}, jobs: [{', '.join(times)}])",
        "json": lambda: json.dumps(
            {"problem": "Parallel", "instance": {"machines": machines, "jobs": times}}
        ),
        "csv": lambda: "time\n" + "\n".join(times),
    }
    return _write(f"parallel-{layout}", texts[layout]())


def controllable_jobs(jobs: int) -> list[tuple[int, int, int]]:
    """a on 1 to 100, u on 0 to a, and c in ten-thousandths up to 1/50, so that on 100 machines
    about half of the compression pays."""
    source = random.Random(2)
    normal = [source.randint(1, 100) for _ in range(jobs)]
    return [(a, source.randint(0, a), source.randint(1, 200)) for a in normal]


def controllable(jobs: int, machines: int = 100) -> Path:
    rows = (
        f'(time: {a}, max_compression: {u}, unit_cost: "{c}/10000")'
        for a, u, c in controllable_jobs(jobs)
    )
    return _write(
        "controllable.ron", f"Controllable(machines: {machines}, jobs: [{', '.join(rows)}])"
    )


def round_robin(jobs: int, machines: int = 100) -> str:
    """The argument of --assignment."""
    return f"@{_write('assignment', ','.join(str(job % machines + 1) for job in range(jobs)))}"


def batch(jobs: int) -> Path:
    """Feasible by construction, with batches of 3 and windows tight enough to forbid regions."""
    source = random.Random(3)
    starts = [job // 3 * 12 + 20 for job in range(jobs)]
    rows = (
        f"(release: {s - source.randint(0, 15)}, deadline: {s + 10 + source.randint(0, 15)})"
        for s in starts
    )
    return _write("batch.ron", f"Batch(length: 10, capacity: 3, jobs: [{', '.join(rows)}])")


def rejection(jobs: int) -> Path:
    """a on 1 to 100 and e on 1 to 40n, so that a good share of the jobs is accepted."""
    source = random.Random(4)
    rows = (
        f"(time: {source.randint(1, 100)}, penalty: {source.randint(1, 40 * jobs)})"
        for _ in range(jobs)
    )
    head = "deterioration: 0.1, due_date_cost: 0.5, tardy_cost: 100"
    return _write("rejection.ron", f"Rejection({head}, jobs: [{', '.join(rows)}])")


def open_shop(jobs: int, layout: str = "plain", machines: int = 20) -> Path:
    source = random.Random(5)
    rows = [[str(source.randint(1, 99)) for _ in range(machines)] for _ in range(jobs)]
    matrix = "".join(" ".join(row) + "\n" for row in rows)
    order = (" ".join(map(str, range(1, machines + 1))) + "\n") * jobs
    flat = ", ".join(time for row in rows for time in row)
    texts = {
        "plain": f"{jobs} {machines}\n{matrix}",
        "taillard": f"nb_jobs nb_machines\n{jobs} {machines} 0 0 0 0\nTimes\n{matrix}Machines\n{order}",
        "minizinc": f"n_jobs = {jobs};\nn_machines = {machines};\njob_task_duration = array2d(jobs, tasks, [{flat}]);",
    }
    return _write(f"open-shop-{layout}", texts[layout])
