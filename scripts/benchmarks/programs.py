"""The programs that are measured. Each is built or installed when a part first asks for it."""

import os
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TARGET = ROOT / "target"


class Failed(Exception):
    """A part cannot go on, or an answer is wrong."""


def _run(*command: str | Path) -> None:
    if subprocess.run(command, cwd=ROOT, check=False).returncode:
        raise Failed(f"`{' '.join(map(str, command))}` failed")


def _build(target: Path, *options: str) -> Path:
    _run("cargo", "build", "--locked", "--quiet", "--release", "--target-dir", target, *options)
    return target / "release"


def _ready(variable: str) -> Path | None:
    if not (name := os.environ.get(variable)):
        return None
    if not (found := shutil.which(name)):
        raise Failed(f"{variable} names {name}, which is not a program")
    return Path(found).resolve()


@cache
def schedcert() -> Path:
    return _ready("SCHEDCERT") or _build(TARGET) / "schedcert"


def plain() -> Path:
    """With every number a `BigRational`."""
    options = "--features", "plain-bigrational"
    return _ready("SCHEDCERT_PLAIN") or _build(TARGET / "plain", *options) / "schedcert"


def search_benchmark() -> Path:
    options = "--example", "search_benchmark"
    ready = _ready("SCHEDCERT")
    example = (ready.parent if ready else _build(TARGET, *options)) / "examples" / options[1]
    if not example.is_file():
        raise Failed(f"{example} is missing; `cargo build --release {' '.join(options)}` makes it")
    return example


def released() -> Path:
    """The program at the commit `BASELINE`."""
    if ready := _ready("SCHEDCERT_BASELINE"):
        return ready
    if not (commit := os.environ.get("BASELINE")):
        raise Failed("set BASELINE to the commit to compare with")
    with tempfile.TemporaryDirectory() as clone:
        _run("git", "clone", "--quiet", "--shared", "--no-checkout", ROOT, clone)
        _run("git", "-C", clone, "checkout", "--quiet", commit)
        return _build(TARGET / "baseline", "--manifest-path", f"{clone}/Cargo.toml") / "schedcert"


def words() -> Path:
    TARGET.mkdir(exist_ok=True)
    _run("rustc", "--edition", "2024", "-O", "-o", TARGET / "words", "scripts/benchmarks/words.rs")
    return TARGET / "words"


@cache
def debian(program: str, package: str) -> str:
    if not shutil.which(program):
        _run("bash", "-c", 'source scripts/crosschecks/common.sh; apt_install "$0"', package)
    return program
