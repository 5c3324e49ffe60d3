"""Against a released program, on the work that both can do."""

import os
import statistics
import subprocess
from collections.abc import Iterator
from pathlib import Path

import instances
import programs
from harness import SCRATCH, Blocks, Table, show
from ourselves import Arguments, growing_work
from programs import Failed

# Each pair runs this often, and until it has taken this long.
FEWEST_RUNS, FEWEST_SECONDS = 3, 1.5


def work() -> Iterator[tuple[str, Arguments]]:
    """One row at a time, since each instance's file replaces the last of its kind."""
    for label, size, arguments in growing_work():
        yield f"{label}, {3 * size:,} jobs", ["solve", *arguments(3 * size)]
    yield "`fptas`, ε = 1/10, 50 jobs", ["solve", instances.rejection(50)]
    optimal = "--algorithm", "optimal"
    yield "Rejection `optimal`, 100 jobs", ["solve", instances.rejection(100), *optimal]
    for goal in (
        "search lpt --machines 5 --jobs 10 --tries 300000",
        "prove lpt --machines 4 --jobs 9",
        "prove list --machines 3 --jobs 7 --bound 5/3",
        "prove threshold --machines 3 --jobs 8",
        "prove dense --machines 3 --jobs 3",
    ):
        yield f"`{goal}`", [*goal.split()]


def cpu_seconds(commands: list[Arguments]) -> list[float]:
    """The commands share one core at one time, so that a change in its speed meets all alike."""
    cores, seconds = os.sched_getaffinity(0), []
    os.sched_setaffinity(0, {min(cores)})
    started = [subprocess.Popen(list(map(str, own)), stdout=subprocess.DEVNULL) for own in commands]
    os.sched_setaffinity(0, cores)
    for process in started:
        _pid, status, used = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise Failed(f"{process.args!r} exited {process.returncode}")
        seconds.append(used.ru_utime + used.ru_stime)
    return seconds


def compared(ours: Arguments, theirs: Arguments) -> list[str]:
    runs: list[list[float]] = []
    while len(runs) < FEWEST_RUNS or sum(map(sum, runs)) < FEWEST_SECONDS:
        runs.append(cpu_seconds([ours, theirs]))
    share = statistics.median(own / other for own, other in runs)
    return [show(statistics.median(own for own, _other in runs)), f"{share:.0%}"]


def against_release(_: Path) -> Blocks:
    pair = (programs.schedcert(), SCRATCH / "ours.ron"), (programs.released(), SCRATCH / "old.ron")
    table = Table("Work", "CPU time", "Share of the release's", "`check`", "Share")
    for label, arguments in work():
        made = compared(*([own, *arguments, "--threads", 1, "--out", out] for own, out in pair))
        checked = compared(*([own, "check", out, "--threads", 1] for own, out in pair))
        table.row(label, *made, *checked)
    return {"release": table}
