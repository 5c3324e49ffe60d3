"""How fast and how far `prove` goes."""

import shlex
import sys
import tempfile
import time
from itertools import count
from pathlib import Path

from harness import (
    CERTIFICATE,
    Blocks,
    Table,
    agree,
    produce_and_check,
    show,
    size,
    timed,
    times,
    with_memory,
)
from programs import ROOT, schedcert

RULES = ROOT / "examples" / "rules"
SECONDS_PER_RULE = 300
PROOF_HEADS = "Ratio", "`prove`", "`check`", "Peak memory", "Certificate"


def proved_within(seconds: int, ratio: str, *goal: object) -> list[str]:
    """The cells under `PROOF_HEADS`, from one run on two threads."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "proof.ron"
        options = "--time-limit", seconds, "--threads", 2, "--out", out
        made, memory = with_memory(schedcert(), "prove", *goal, *options, codes=[0, 3])
        if made.code:
            return ["Not proved", f"stopped after {show(made.seconds)}", "", f"{memory} MB", ""]
        checked = timed(schedcert(), "check", out, "--threads", 2, "--json", runs=1)
        agree(f"the ratio of {goal}", checked.json()["ratio"], ratio)
        stored = size(out.stat().st_size)
    return [ratio, show(made.seconds), show(checked.seconds), f"{memory} MB", stored]


def large_tree(_: Path) -> Blocks:
    table = Table("Goal", *PROOF_HEADS)
    table.row("lpt, 6 × 13", *proved_within(60, "23/18", "lpt", "--machines", 6, "--jobs", 13))
    table.row("lpt, 10 × 21", *proved_within(60, "13/10", "lpt", "--machines", 10, "--jobs", 21))
    return {"large-tree": table}


def any_jobs(_: Path) -> Blocks:
    table = Table("Goal", *PROOF_HEADS)
    for goal, ratio in (
        ("list --machines 5", "9/5"),
        ("lpt --machines 3", "11/9"),
        ("lpt --machines 5", "19/15"),
        ("threshold --machines 3 --ready-times", "5/3"),
        ("known_total.py --machines 2", "4/3"),
        ("stretching_3.py --machines 3", "7/5"),
    ):
        words = (RULES / word if word.endswith(".py") else word for word in goal.split())
        table.row(f"`{goal}`", *proved_within(20, ratio, *words))
    return {"any-jobs": table}


def threads(_: Path) -> Blocks:
    heads = "One thread", "Two", "Faster by", "`check`, two", "Peak memory", "Certificate"
    table = Table("Goal", *heads)
    for rule, machines, jobs in (("lpt", 10, 21), ("threshold", 3, 9), ("dense", 3, 4)):
        goal = "prove", rule, "--machines", machines, "--jobs", jobs
        one, _checked, first = produce_and_check(*goal)
        two, checked, second = produce_and_check(*goal, threads=2)
        agree(rule, first, second)
        _run, memory = with_memory(schedcert(), *goal, "--threads", 2)
        table.row(
            f"{rule}, {machines} × {jobs}",
            show(one.seconds),
            show(two.seconds),
            times(one.seconds / two.seconds),
            show(checked.seconds),
            f"{memory} MB",
            size(CERTIFICATE.stat().st_size),
        )
    return {"threads": table}


def rule_files(_: Path) -> Blocks:
    table = Table("Work", "Built in", "Rule file", "CPython, by `--command`")
    rules = "lpt", RULES / "lpt.py"
    for label, options in (("4 × 9", ["--jobs", "9"]), ("m = 4, any number of jobs", [])):
        runs = [produce_and_check("prove", rule, "--machines", 4, *options) for rule in rules]
        agree(label, [claim["ratio"] for *_, claim in runs], ["5/4", "5/4"])
        table.row(f"`prove`, {label}", *(show(made.seconds) for made, *_ in runs), "")

    def tries_a_second(threads: int, *rule: object) -> str:
        # Ten jobs are too few for LPT's bound, at which the built-in rule's search would end.
        options = "--machines", 5, "--jobs", 10, "--time-limit", 2, "--threads", threads, "--json"
        run = timed(schedcert(), "search", *rule, *options, runs=1)
        rate = run.json()["tried"] / run.seconds
        return f"{float(f'{rate:.2g}'):,.0f}"

    program = shlex.join([sys.executable, str(Path(__file__).with_name("lpt_command.py"))])
    rates = [tries_a_second(1, rule) for rule in rules]
    table.row("`search`, 5 × 10, tries a second", *rates, tries_a_second(1, "--command", program))
    table.row("The same on two threads", *(tries_a_second(2, rule) for rule in rules), "")
    return {"rule-files": table}


def climb(goal: list[object], seconds: float) -> str:
    """The ratio for 1, 2, … jobs, until the next size would not fit in the time left."""
    deadline, before, found = time.monotonic() + seconds, 1.0, []
    for jobs in count(1):
        left = deadline - time.monotonic()
        run = timed(
            schedcert(),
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


def ratios(_: Path) -> Blocks:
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
    table = Table("Rule", "Options", "m", "Ratio, and the most jobs for which it is the worst case")
    for rule, rows in rules.items():
        for machines, options in rows:
            reached = climb([rule, "--machines", machines, *options], SECONDS_PER_RULE / len(rows))
            table.row(rule, f"`{' '.join(options)}`" if options else "", machines, reached)
    return {"ratios": table}
