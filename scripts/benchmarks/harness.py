"""Timing whole processes, and making tables."""

import json
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from programs import Failed, debian, schedcert

_scratch = tempfile.TemporaryDirectory()
SCRATCH = Path(_scratch.name)
CERTIFICATE = SCRATCH / "certificate.ron"
# A command is not repeated once its runs have taken this long.
SECONDS_OF_REPEATS = 3


@dataclass
class Timed:
    """The median wall-clock time of some runs, and the last one's output."""

    seconds: float
    output: str
    code: int

    def json(self) -> dict[str, Any]:
        parsed: dict[str, Any] = json.loads(self.output)
        return parsed


def timed(*command: object, runs: int = 5, codes: Sequence[int] = (0,)) -> Timed:
    words = [str(word) for word in command]
    times: list[float] = []
    while len(times) < runs and sum(times) < SECONDS_OF_REPEATS:
        start = time.perf_counter()
        done = subprocess.run(words, capture_output=True, text=True, check=False)
        times.append(time.perf_counter() - start)
        if done.returncode not in codes:
            raise Failed(f"`{' '.join(words)}` exited {done.returncode}: {done.stderr}")
    return Timed(statistics.median(times), done.stdout, done.returncode)


def with_memory(*command: object, codes: Sequence[int] = (0,)) -> tuple[Timed, int]:
    """One run, and its peak resident memory in megabytes, by GNU time."""
    report = SCRATCH / "memory"
    gnu_time = debian("/usr/bin/time", "time"), "--quiet", "--format=%M", "--output", report
    run = timed(*gnu_time, *command, runs=1, codes=codes)
    return run, round(int(report.read_text()) / 1024)


def claim_of(certificate: Path) -> dict[str, Any]:
    return timed(schedcert(), "check", certificate, "--json", runs=1).json()


def produce_and_check(*arguments: object, threads: int = 1) -> tuple[Timed, Timed, dict[str, Any]]:
    """Writing a certificate, checking it, and what it says."""
    made = timed(schedcert(), *arguments, "--threads", threads, "--out", CERTIFICATE)
    checked = timed(schedcert(), "check", CERTIFICATE, "--threads", threads)
    return made, checked, claim_of(CERTIFICATE)


def agree(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise Failed(f"{what}: found {found}, but expected {expected}")


def show(seconds: float) -> str:
    if seconds >= 99.95:
        return f"{seconds:,.0f} s"
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def size(count: int) -> str:
    return f"{count / 1e3:.3g} kB" if count < 999_500 else f"{count / 1e6:,.1f} MB"


def times(ratio: float) -> str:
    return f"{ratio:.1f}×" if ratio < 20 else f"{ratio:,.0f}×"


def span(ratios: Sequence[float]) -> str:
    return f"{times(min(ratios))} to {times(max(ratios))}"


class Table:
    """A Markdown table, which prints each row as it comes."""

    def __init__(self, *heads: str) -> None:
        self.lines: list[str] = []
        self.row(*heads)
        self.lines.append("|---" * len(heads) + "|")

    def row(self, *cells: object) -> None:
        self.lines.append("| " + " | ".join(map(str, cells)) + " |")
        print(self.lines[-1], flush=True)

    def __str__(self) -> str:
        return "\n".join(self.lines)


# What a part gives: the new contents of each pair of markers, by name.
Blocks = dict[str, Table | str]
