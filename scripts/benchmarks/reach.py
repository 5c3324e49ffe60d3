"""How far the exact methods get: published optima, and proved worst cases."""

import time
from itertools import count
from pathlib import Path

from harness import CERTIFICATE, SCHEDCERT, show, table, timed
from peers import is_small, published

SECONDS_PER_OPTIMUM = 20
SECONDS_PER_RULE = 300


def optima(data: Path) -> None:
    """Every instance by its default algorithm and by `optimal`, against its published optimum."""
    row = table(
        f"`optimal` with {SECONDS_PER_OPTIMUM} seconds",
        "Instances",
        "Closed",
        "Slowest closed",
        "Largest certificate",
        "Left open",
    )
    for small, label in ((True, "Up to 5 × 5, or 25 jobs"), (False, "Larger")):
        entries = [entry for entry in published(data) if is_small(entry) == small]
        closed, sizes, left = [], [], []
        for entry in entries:
            for options in ([], ["--algorithm", "optimal", "--time-limit", SECONDS_PER_OPTIMUM]):
                run = timed(
                    SCHEDCERT,
                    "solve",
                    data / entry["file"],
                    *options,
                    "--out",
                    CERTIFICATE,
                    runs=1,
                    codes=[0, 3],
                )
                claim = timed(SCHEDCERT, "check", CERTIFICATE, "--json", runs=1).json()
                if (
                    not int(claim["lower_bound"])
                    <= int(entry["optimum"])
                    <= int(claim["upper_bound"])
                ):
                    raise SystemExit(f"{entry['file']}: the bounds miss the published optimum")
            sizes.append(CERTIFICATE.stat().st_size)
            if run.code == 0:
                closed.append(run.seconds)
            else:
                left.append(
                    f"{Path(entry['file']).stem} ({claim['lower_bound']} to {claim['upper_bound']})"
                )
        row(
            label,
            f"{len(closed)} of {len(entries)}",
            show(max(closed)),
            f"{max(sizes) / 1e3:,.0f} kB",
            ", ".join(left),
        )


def climb(goal: list[object], seconds: float) -> str:
    """The ratio for 1, 2, … jobs, until the next size would not fit in the time left."""
    deadline, before, found = time.monotonic() + seconds, 1.0, []
    for jobs in count(1):
        left = deadline - time.monotonic()
        run = timed(
            SCHEDCERT,
            "prove",
            *goal,
            "--jobs",
            jobs,
            "--json",
            "--time-limit",
            f"{max(left, 0):.1f}",
            runs=1,
            codes=[0, 2, 3],
        )
        if run.code != 0:
            break
        found.append(run.json()["ratio"] + ("" if run.json()["attained"] else "\\*"))
        if run.seconds * max(run.seconds / before, 2) > deadline - time.monotonic():
            break
        before = max(run.seconds, 0.05)
    ends = [n for n in range(1, len(found) + 1) if n == len(found) or found[n] != found[n - 1]]
    return "; ".join(f"**{found[n - 1]}** to {n}" for n in ends)


def ratios(_: Path) -> None:
    """Each rule shares its five minutes evenly between its rows."""
    ready = "--ready-times"
    rules: dict[str, list[tuple[int, list[str]]]] = {
        "list": [(m, []) for m in (2, 3, 4, 5)] + [(m, [ready]) for m in (2, 3)],
        "lpt": [(m, []) for m in (2, 3, 4, 5, 6)] + [(m, [ready]) for m in (2, 3, 4)],
        "threshold": [
            (2, ["--epsilon", e]) for e in ("1/10", "1/5", "1/3", "2/5", "1/2", "2/3", "9/10")
        ]
        + [(3, ["--epsilon", e]) for e in ("1/5", "1/3", "1/2", "2/3", "9/10")]
        + [(4, [])]
        + [(m, [ready]) for m in (2, 3, 4)],
        "dense": [(m, []) for m in (2, 3, 4, 5)],
    }
    row = table(
        "Proved ratios",
        "Rule",
        "Options",
        "m",
        "Ratio, and the most jobs for which it is the worst case",
    )
    for rule, rows in rules.items():
        for machines, options in rows:
            reached = climb([rule, "--machines", machines, *options], SECONDS_PER_RULE / len(rows))
            row(rule, f"`{' '.join(options)}`" if options else "", machines, reached)
