"""Runs the parts that `scripts/bench` was asked for, and writes each one's tables as it ends."""

import argparse
import os
import platform
import re
import shutil
import sys
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import first_build
import optima
import ourselves
import pages
import peers
import programs
import proofs
import release
import spacer
from harness import Blocks, timed
from programs import Failed


@dataclass
class Part:
    run: Callable[[Path], Blocks]
    measures: str
    minutes: float


USUAL = {
    "z3": Part(peers.against_z3, "prove --bound against Z3", 0.5),
    "qsopt": Part(peers.against_qsopt, "AZM against QSopt_ex", 0.5),
    "h-lpt": Part(ourselves.h_lpt, "H(LPT) against AZM alone", 0.3),
    "large-tree": Part(proofs.large_tree, "prove lpt on 6 machines and 13 jobs", 1),
    "open-shops": Part(optima.open_shops, "every open shop, against CP-SAT", 7),
    "parallel": Part(optima.parallel, "every parallel instance", 1),
    "cpsat": Part(optima.small, "the time to small optima, against CP-SAT", 0.3),
    "rule-files": Part(proofs.rule_files, "a rule file against the built-in rule", 0.3),
    "any-jobs": Part(proofs.any_jobs, "exact ratios for any number of jobs", 0.5),
    "spacer": Part(spacer.against_spacer, "bounds for any number of jobs, against Spacer", 2),
    "threads": Part(proofs.threads, "case trees on one thread and two", 0.5),
    "limits": Part(ourselves.limits, "refusals under a memory cap", 0.1),
    "scaling": Part(ourselves.scaling, "time and memory at n jobs and at 10n", 2),
    "search": Part(ourselves.search, "search, beside plain sampling", 2.5),
}
ON_REQUEST = {
    "shuffled": Part(optima.shuffled, "every open shop, with rows and columns permuted", 3),
    "numbers": Part(ourselves.numbers, "against plain-bigrational, which it builds", 5),
    "build": Part(first_build.first_build, "both README commands from a fresh clone", 10),
    "release": Part(release.against_release, "against the commit BASELINE, which it builds", 5),
    "ratios": Part(proofs.ratios, "the proved ratios of docs/published-rules.md", 15),
}
PARTS = USUAL | ON_REQUEST

ENVIRONMENT = """environment:
  SCHEDCERT        a ready program, so that none is built. For `search`, the example
                   search_benchmark must be in examples/ beside it, as Cargo leaves it.
  SCHEDCERT_PLAIN  a ready program with the feature plain-bigrational, for `numbers`
  SEED             for `shuffled`; the default is 1
  BASELINE         a commit that `build` measures too, and `release` compares with
  SCHEDCERT_BASELINE  a ready program of that commit, for `release`"""


def listed(heading: str, parts: dict[str, Part]) -> str:
    rows = (f"  {name:<11}{part.minutes:>4}  {part.measures}" for name, part in parts.items())
    return "\n".join([heading, *rows])


def machine() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", info.read_text()) if info.exists() else None
    cores = f"{os.cpu_count()} {named[1] if named else platform.machine()} cores"
    if not shutil.which("rustc"):
        return cores
    return f"{cores} and Rust {timed('rustc', '--version', runs=1).output.split()[1]}"


def succeeds(name: str, data: Path) -> bool:
    """A part that fails writes nothing."""
    try:
        pages.write({"machine": machine(), **PARTS[name].run(data)})
    except Failed as failure:
        print(f"bench: {failure}", file=sys.stderr)
    except Exception:  # noqa: BLE001 - the later parts should still run
        traceback.print_exc()
    else:
        return True
    return False


def main() -> None:
    usual = listed("parts that run if none is named, with their minutes on two cores:", USUAL)
    parser = argparse.ArgumentParser(
        prog="scripts/bench",
        description="Measures schedcert, and rewrites the tables of the docs after each part.",
        epilog="\n\n".join([usual, listed("other parts:", ON_REQUEST), ENVIRONMENT]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("data", metavar="DATA", type=Path, help="a folder with an optima.csv")
    parser.add_argument("parts", metavar="PART", nargs="*", default=list(USUAL))
    given = parser.parse_args()
    if unknown := [name for name in given.parts if name not in PARTS]:
        parser.error(f"there is no part {unknown[0]}; the parts are: {' '.join(PARTS)}")
    if not (given.data / "optima.csv").is_file():
        parser.error(f"{given.data} has no optima.csv")
    if set(given.parts) != {"build"}:
        programs.schedcert()

    lines, failed = [], False
    try:
        for name in given.parts:
            print(f"\n== {name}", flush=True)
            start, written = time.monotonic(), succeeds(name, given.data)
            failed |= not written
            outcome = "written" if written else "FAILED, and its old tables stay"
            lines.append(f"{name:<11}{time.monotonic() - start:>6.0f} s  {outcome}")
            print(lines[-1], flush=True)
    finally:
        print("\n== Summary", *lines, sep="\n")
    sys.exit(failed)


if __name__ == "__main__":
    try:
        main()
    except Failed as failure:
        sys.exit(f"bench: {failure}")
    except KeyboardInterrupt:
        sys.exit(130)
