"""`optimal` on the public instances, against their published optima and CP-SAT."""

import csv
import os
import random
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import cpsat
from harness import (
    CERTIFICATE,
    SCRATCH,
    Blocks,
    Table,
    agree,
    produce_and_check,
    show,
    size,
    span,
    timed,
    times,
)
from programs import Failed, schedcert

SECONDS = 10
THREADS = 2
# By the letters that a file's name starts with.
FAMILIES = {"ta": "Taillard", "gp": "Guéret and Prins", "j": "Brucker and others"}


@dataclass
class Published:
    file: Path
    jobs: int
    optimum: int

    @property
    def family(self) -> str:
        letters = re.split(r"[^a-z]", self.file.stem)[0]
        return FAMILIES.get(letters, letters)


@dataclass
class Run:
    """`closed` means that the optimum was proved within the limit, from start to exit."""

    instance: Published
    lower: int
    upper: float
    seconds: float
    closed: bool
    check_seconds: float = 0
    certificate_bytes: int = 0

    def __post_init__(self) -> None:
        if not self.lower <= self.instance.optimum <= self.upper:
            raise Failed(f"{self} misses the published optimum {self.instance.optimum}")

    def __str__(self) -> str:
        late = self.lower == self.upper
        reached = f"after {show(self.seconds)}" if late else f"{self.lower} to {self.upper}"
        return f"{self.instance.file.stem} ({reached})"


def published(data: Path, folder: str) -> list[Published]:
    with (data / "optima.csv").open() as lines:
        rows = [row for row in csv.DictReader(lines) if row["file"].startswith(f"{folder}/")]
    if not rows:
        raise Failed(f"{data / 'optima.csv'} lists nothing under {folder}/")
    return [Published(data / row["file"], int(row["jobs"]), int(row["optimum"])) for row in rows]


def matrix(file: Path) -> list[list[int]]:
    """The plain layout: the numbers of jobs and machines, then a row for each job."""
    jobs, machines, *flat = map(int, file.read_text().split())
    agree(f"the number of times in {file}", len(flat), jobs * machines)
    return [flat[job * machines : (job + 1) * machines] for job in range(jobs)]


def ours(instance: Published, file: Path) -> Run:
    """The bounds are those that a second process reads from the certificate."""
    CERTIFICATE.unlink(missing_ok=True)
    limits = "--time-limit", SECONDS, "--threads", THREADS
    command = schedcert(), "solve", file, "--algorithm", "optimal", *limits, "--out", CERTIFICATE
    made = timed(*command, runs=1, codes=[0, 3])
    checked = timed(schedcert(), "check", CERTIFICATE, "--threads", THREADS, "--json", runs=1)
    lower, upper = (int(checked.json()[key]) for key in ("lower_bound", "upper_bound"))
    closed = made.code == 0 and lower == upper and made.seconds <= SECONDS
    stored = CERTIFICATE.stat().st_size
    run = Run(instance, lower, upper, made.seconds, closed, checked.seconds, stored)
    print(f"  schedcert: {run}", flush=True)
    return run


def theirs(instance: Published) -> Run:
    answer = cpsat.solve(cpsat.open_shop_model(matrix(instance.file)), THREADS, SECONDS)
    run = Run(instance, answer.lower, answer.upper, answer.seconds, answer.closed)
    print(f"  CP-SAT:    {run}", flush=True)
    return run


def by_family(runs: list[Run]) -> dict[str, list[Run]]:
    families = sorted({run.instance.family for run in runs})
    groups = {name: [run for run in runs if run.instance.family == name] for name in families}
    return groups | {"All": runs}


def tally(runs: Sequence[Run]) -> tuple[str, str]:
    closed = sum(run.closed for run in runs)
    return f"{closed} of {len(runs)}", show(sum(run.seconds for run in runs))


def left_open(runs: Sequence[Run]) -> str:
    return ", ".join(str(run) for run in runs if not run.closed) or "None"


OUR_HEADS = f"Certified in {SECONDS} s", "Total time", "Largest certificate", "Slowest `check`"


def our_cells(runs: Sequence[Run]) -> tuple[str, ...]:
    largest = size(max(run.certificate_bytes for run in runs))
    return *tally(runs), largest, show(max(run.check_seconds for run in runs))


def open_shops(data: Path) -> Blocks:
    pairs = [(ours(shop, shop.file), theirs(shop)) for shop in published(data, "open-shop")]
    our_runs, their_runs = (list(runs) for runs in zip(*pairs))
    table = Table("Family", f"Closed by {cpsat.NAME}", "Its total time", *OUR_HEADS)
    for family, runs in by_family(our_runs).items():
        table.row(family, *tally(by_family(their_runs)[family]), *our_cells(runs))
    left = Table("Left open by", "Instances, with the bounds reached")
    left.row("schedcert", left_open(our_runs))
    left.row("CP-SAT", left_open(their_runs))
    headline = (
        f" With {SECONDS} seconds each, it certifies {tally(our_runs)[0]} public open shops,"
        f" and CP-SAT closes {sum(run.closed for run in their_runs)}."
    )
    return {"open-shops": table, "open-shops-left": left, "open-shops-headline": headline}


def shuffled(data: Path) -> Blocks:
    seed, copy, all_runs = int(os.environ.get("SEED", "1")), SCRATCH / "shuffled.txt", []
    for shop in published(data, "open-shop"):
        rows, source = matrix(shop.file), random.Random(f"{seed} {shop.file.name}")
        source.shuffle(rows)
        columns = source.sample(range(len(rows[0])), len(rows[0]))
        lines = (" ".join(str(row[column]) for column in columns) for row in rows)
        copy.write_text("\n".join([f"{len(rows)} {len(columns)}", *lines, ""]))
        all_runs.append(ours(shop, copy))
    table = Table(f"Family, shuffled with seed {seed}", *OUR_HEADS, "Left open")
    for family, runs in by_family(all_runs).items():
        table.row(family, *our_cells(runs), "" if runs is all_runs else left_open(runs))
    return {"shuffled": table}


def parallel(data: Path) -> Blocks:
    runs = [ours(instance, instance.file) for instance in published(data, "parallel")]
    table = Table(*OUR_HEADS, "Left open")
    table.row(*our_cells(runs), left_open(runs))
    return {"parallel": table}


def small(data: Path) -> Blocks:
    table, ratios = Table("Instances", cpsat.NAME, "schedcert", "Faster by", "`check`"), []
    for folder, most_jobs, label in (
        ("open-shop", 5, "open shops up to 5 × 5"),
        ("parallel", 25, "parallel, up to 25 jobs"),
    ):
        chosen = [instance for instance in published(data, folder) if instance.jobs <= most_jobs]
        their_time = our_time = checking = 0.0
        for instance in chosen:
            arguments = "solve", instance.file, "--algorithm", "optimal"
            made, checked, claim = produce_and_check(*arguments, threads=THREADS)
            if folder == "open-shop":
                model = cpsat.open_shop_model(matrix(instance.file))
            else:
                read = claim["instance"]
                model = cpsat.parallel_model(read["machines"], [int(job) for job in read["jobs"]])
            answer = cpsat.solve(model, THREADS, 6 * SECONDS)
            found = int(claim["optimum"]), answer.lower, answer.upper
            agree(instance.file.name, found, (instance.optimum,) * 3)
            their_time += answer.seconds
            our_time += made.seconds
            checking += checked.seconds
        ratios.append(their_time / our_time)
        cells = show(their_time), show(our_time), times(ratios[-1]), show(checking)
        table.row(f"{len(chosen)} {label}, in total", *cells)
    return {"cpsat": table, "cpsat-range": span(ratios)}
