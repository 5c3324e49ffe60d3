"""Timing whole processes, and printing tables."""

import json
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

TARGET = Path(__file__).resolve().parents[2] / "target"
SCHEDCERT = TARGET / "release" / "schedcert"
PLAIN = TARGET / "plain" / "release" / "schedcert"
_scratch = tempfile.TemporaryDirectory()
SCRATCH = Path(_scratch.name)
CERTIFICATE = SCRATCH / "certificate.ron"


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
    """Slow commands are run fewer times."""
    times: list[float] = []
    while len(times) < runs and sum(times) < 10:
        start = time.perf_counter()
        done = subprocess.run(
            [str(word) for word in command], capture_output=True, text=True, check=False
        )
        times.append(time.perf_counter() - start)
        if done.returncode not in codes:
            raise SystemExit(f"{command} exited {done.returncode}: {done.stderr}")
    return Timed(statistics.median(times), done.stdout, done.returncode)


def megabytes(*command: object) -> int:
    """Peak resident memory, by GNU time."""
    report = SCRATCH / "memory"
    timed("/usr/bin/time", "--format=%M", "--output", report, *command, runs=1)
    return round(int(report.read_text()) / 1024)


def produce_and_check(*arguments: object, threads: int = 1) -> tuple[Timed, Timed, dict[str, Any]]:
    """Writing a certificate, checking it, and what it says."""
    made = timed(SCHEDCERT, *arguments, "--threads", threads, "--out", CERTIFICATE)
    checked = timed(SCHEDCERT, "check", CERTIFICATE, "--threads", threads)
    return made, checked, timed(SCHEDCERT, "check", CERTIFICATE, "--json", runs=1).json()


def agree(what: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        raise SystemExit(f"{what}: we say {ours}, the peer says {theirs}")


def show(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def times(ratio: float) -> str:
    return f"{ratio:.1f}×" if ratio < 20 else f"{ratio:.0f}×"


def table(title: str, *heads: str) -> Callable[..., None]:
    """Prints the head of a table, and returns a function that prints a row."""

    def row(*cells: object) -> None:
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)

    print(f"\n### {title}\n")
    row(*heads)
    print("|---" * len(heads) + "|")
    return row
