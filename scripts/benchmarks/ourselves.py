"""Against our own other builds, algorithms and sizes."""

import gzip
from collections.abc import Callable
from pathlib import Path

import instances
import programs
from harness import (
    CERTIFICATE,
    SCRATCH,
    Blocks,
    Table,
    agree,
    produce_and_check,
    show,
    timed,
    times,
    with_memory,
)
from programs import schedcert

SEARCH_SECONDS, SEARCH_SEEDS = 5, 5

Arguments = list[object]


def numbers(_: Path) -> Blocks:
    heads = (
        "Work",
        "`plain-bigrational`",
        "schedcert",
        "Faster by",
        "`check`",
        "Bare 64-bit, no certificate",
    )
    table, plain_build, bare = Table(*heads), programs.plain(), programs.words()
    million, other = instances.parallel(1_000_000), SCRATCH / "plain.ron"
    rules = ("list", "lpt", "threshold")
    work: dict[str, Arguments] = {
        f"`{rule}`, a million jobs": ["solve", million, "--algorithm", rule] for rule in rules
    }
    work["Batches of 10,000 jobs"] = ["solve", instances.batch(10_000)]
    work["`search lpt`, 5 × 10, 300,000 tries"] = [
        "search",
        "lpt",
        "--machines",
        5,
        "--jobs",
        10,
        "--tries",
        300_000,
    ]
    for label, arguments in work.items():
        ours, checked, claim = produce_and_check(*arguments)
        plain = timed(plain_build, *arguments, "--threads", 1, "--out", other)
        agree(label, CERTIFICATE.read_bytes() == other.read_bytes(), True)
        floor = ""
        if arguments[-1] in ("list", "lpt"):
            words = timed(bare, arguments[-1], million, SCRATCH / "words.txt")
            agree(label, claim["value"], words.output.strip())
            floor = show(words.seconds)
        table.row(
            label,
            show(plain.seconds),
            show(ours.seconds),
            times(plain.seconds / ours.seconds),
            show(checked.seconds),
            floor,
        )
    return {"numbers": table}


def h_lpt(_: Path) -> Blocks:
    jobs = 100_000
    solve = "solve", instances.controllable(jobs)
    azm = produce_and_check(*solve, "--assignment", instances.round_robin(jobs))
    h = produce_and_check(*solve, "--algorithm", "h-lpt")
    table = Table("P1, 100,000 jobs on 100 machines", "AZM alone", "H(LPT)", "Longer by")
    for label, alone, whole in (("`solve`", azm[0], h[0]), ("`check`", azm[1], h[1])):
        ratio = whole.seconds / alone.seconds
        table.row(label, show(alone.seconds), show(whole.seconds), f"{ratio:.2f}×")
    return {"h-lpt": table}


def search(_: Path) -> Blocks:
    """The example prints a sentence and two tables, with blank lines between them."""
    printed = timed(programs.search_benchmark(), SEARCH_SECONDS, SEARCH_SEEDS, runs=1).output
    _sentence, *texts = printed.strip().split("\n\n")
    blocks: Blocks = {"search-limit": f"{SEARCH_SECONDS} seconds"}
    for name, text in zip(("search-known", "search-unknown"), texts, strict=True):
        heads, _rule, *rows = (line.strip("| ").split(" | ") for line in text.splitlines())
        blocks[name] = table = Table(*heads)
        for row in rows:
            table.row(*row)
    return blocks


def growing_work() -> list[tuple[str, int, Callable[[int], Arguments]]]:
    """Each row's label, its smaller size, and the arguments of `solve` for a size."""

    def controllable(*options: object) -> Callable[[int], Arguments]:
        return lambda n: [instances.controllable(n), *options]

    def azm(*options: object) -> Callable[[int], Arguments]:
        return lambda n: [
            instances.controllable(n),
            "--assignment",
            instances.round_robin(n),
            *options,
        ]

    def parallel(layout: str, algorithm: str) -> Callable[[int], Arguments]:
        machines = ["--machines", 100] if layout == "csv" else []
        return lambda n: [instances.parallel(n, layout), *machines, "--algorithm", algorithm]

    def open_shop(layout: str) -> Callable[[int], Arguments]:
        return lambda n: [instances.open_shop(n, layout)]

    return [
        *(
            (f"`{rule}`", 100_000, parallel("p-cmax", rule))
            for rule in ("threshold", "list", "lpt")
        ),
        *(
            (f"`list`, from {layout}", 100_000, parallel(layout, "list"))
            for layout in ("ron", "json", "csv", "frangioni")
        ),
        ("AZM", 100_000, azm()),
        ("AZM's frontier", 10_000, azm("--frontier")),
        ("`h-lpt`", 100_000, controllable()),
        ("AZP for P1P", 100_000, controllable("--preemptive")),
        (
            "AZP3",
            100_000,
            lambda n: [instances.controllable(n), "--preemptive", "--deadline", n * 4 // 10],
        ),
        ("AZP's frontier", 10_000, controllable("--preemptive", "--frontier")),
        ("`forbidden-regions`, O(n²)", 3_000, lambda n: [instances.batch(n)]),
        ("`min-lateness`", 3_000, lambda n: [instances.batch(n), "--algorithm", "min-lateness"]),
        ("`fptas`, ε = 1/10", 2, lambda n: [instances.rejection(n)]),
        (
            "Rejection `optimal`, O(n⁴)",
            10,
            lambda n: [instances.rejection(n), "--algorithm", "optimal"],
        ),
        *(
            (f"`dense`, 20 machines, from {layout}", 5_000, open_shop(layout))
            for layout in ("plain", "taillard", "minizinc")
        ),
    ]


def scaling(_: Path) -> Blocks:
    table = Table("Work", "n", "`solve`", "Its memory, MB", "`check`", "Its memory, MB")
    for label, size, arguments in growing_work():
        cells = []
        for jobs in (size, 10 * size):
            solve = schedcert(), "solve", *arguments(jobs), "--out", CERTIFICATE
            made, made_in = with_memory(*solve)
            checked, checked_in = with_memory(schedcert(), "check", CERTIFICATE)
            cells.append([show(made.seconds), made_in, show(checked.seconds), checked_in])
        table.row(label, f"{size:,}", *(f"{small} → {large}" for small, large in zip(*cells)))
    return {"scaling": table}


def limits(_: Path) -> Blocks:
    table = Table("Input", "Exit", "Time")
    inputs = {
        "A trillion machines": b"Parallel(machines: 1000000000000, jobs: [1])",
        "`1e999999999`": b"Parallel(machines: 2, jobs: [1e999999999])",
        "A million digits": b"Parallel(machines: 2, jobs: [" + b"7" * 1_000_000 + b"])",
        "100,000 open brackets": b"Parallel(machines: 2, jobs: " + b"[" * 100_000,
        "A gzip bomb of 10 GB": gzip.compress(b" " * 10_000_000) * 1_000,
    }
    capped = ["sh", "-c", 'ulimit -v 1000000; exec "$@"', "sh", schedcert()]
    for label, content in inputs.items():
        (SCRATCH / "hostile").write_bytes(content)
        slower = max(
            timed(*capped, command, SCRATCH / "hostile", codes=[2]).seconds
            for command in ("solve", "check")
        )
        table.row(label, 2, show(slower))
    for family, machines in (("threshold", 30), ("dense", 200)):
        done = timed(*capped, "worst", family, "--machines", machines, "--out", CERTIFICATE)
        table.row(f"`worst {family} --machines {machines}`", done.code, show(done.seconds))
    return {"limits": table}
