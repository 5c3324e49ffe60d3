"""The README's two commands, each in a fresh clone."""

import os
import resource
import shutil
import subprocess
import tempfile
import time

from harness import Blocks, Table, show, timed
from programs import ROOT, TARGET, Failed

VERIFY = "cargo run --release -- verify"
COMMANDS = VERIFY, "cargo test"
# Settings that would reuse a build or change the profiles.
TUNING = (
    "CARGO_TARGET_DIR",
    "CARGO_BUILD_",
    "CARGO_PROFILE_",
    "CARGO_INCREMENTAL",
    "RUSTC_WRAPPER",
    "RUSTFLAGS",
    "SCHEDCERT",
)


def cpu_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def measure(commit: str, command: str, keep_programs: bool) -> tuple[float, float]:
    """CPU and wall-clock seconds, with the crates already downloaded."""
    environment = {key: value for key, value in os.environ.items() if not key.startswith(TUNING)}
    with tempfile.TemporaryDirectory() as clone:

        def run(*words: str) -> None:
            done = subprocess.run(
                words, cwd=clone, env=environment, capture_output=True, text=True, check=False
            )
            if done.returncode:
                said = done.stdout[-2000:] + done.stderr[-2000:]
                raise Failed(f"`{' '.join(words)}` exited {done.returncode} at {commit}:\n{said}")

        run("git", "clone", "--quiet", "--shared", "--no-checkout", str(ROOT), ".")
        run("git", "checkout", "--quiet", commit)
        run("cargo", "fetch")
        cpu, wall = cpu_seconds(), time.monotonic()
        run(*command.split())
        taken = cpu_seconds() - cpu, time.monotonic() - wall
        if keep_programs:
            run("cargo", "build", "--release", "--example", "search_benchmark")
            for program in ("schedcert", "examples/search_benchmark"):
                (TARGET / "fresh" / program).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(f"{clone}/target/release/{program}", TARGET / "fresh" / program)
            print(f"Other parts can use SCHEDCERT={TARGET / 'fresh' / 'schedcert'}", flush=True)
    return taken


def commit_of(name: str) -> str:
    verify = "rev-parse", "--verify", "--short", f"{name}^{{commit}}"
    return timed("git", "-C", ROOT, *verify, runs=1).output.strip()


def first_build(_: object) -> Blocks:
    """It measures the last commit, and not changes since."""
    head = commit_of("HEAD")
    baseline = commit_of(name) if (name := os.environ.get("BASELINE")) else None
    beside = [f"CPU time at {baseline}", "Share of that"] if baseline else []
    table = Table("Command", "Wall-clock time", "CPU time", *beside)
    for command in COMMANDS:
        cpu, wall = measure(head, command, keep_programs=command == VERIFY)
        cells = [show(wall), show(cpu)]
        if baseline:
            before, _wall = measure(baseline, command, keep_programs=False)
            cells += [show(before), f"{cpu / before:.0%}"]
        table.row(f"`{command}`", *cells)
    return {"build": table}
