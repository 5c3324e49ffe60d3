"""A command's JSON object, with exact numbers, its certificate, and its look in a notebook."""

import gzip
import html
import os
import secrets
import tempfile
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _numbers, _process
from ._errors import Interrupted

# Every string under these keys is a number.
EXACT = {
    *("value", "lower_bound", "upper_bound", "optimum", "told_optimum", "load_bound"),
    *("ratio", "ratio_at_least", "ratio_at_most", "published_ratio", "dense_at_most", "bound"),
    *("epsilon", "budget", "deadline", "speeds", "instance", "schedule", "segment"),
    *("frontier", "regions", "critical_times", "last_job"),
}
GZIP = b"\x1f\x8b"
FIGURE_SECONDS = 10


def exact(value: Any) -> Any:
    if isinstance(value, list):
        return [exact(item) for item in value]
    if isinstance(value, dict):
        return {key: exact(item) for key, item in value.items()}
    return _numbers.parse(value) if isinstance(value, str) else value


class Result:
    """What a command reported. Each JSON key is an attribute, and is None where it does not apply.

    Jobs and machines are counted from 1, as in the command's output.
    """

    statement: str
    problem: str | None
    scope: str | None
    assumes: list[str] | None
    caution: str | None
    instance: dict[str, Any] | None
    schedule: dict[str, Any] | None
    algorithm: str | None
    algorithm_checked: bool | None
    feasible: bool | None
    instance_feasible: bool | None
    value: Fraction | None
    lower_bound: Fraction | None
    upper_bound: Fraction | None
    optimum: Fraction | None
    of_assignment_only: bool | None
    ratio: Fraction | None
    ratio_at_least: Fraction | None
    ratio_at_most: Fraction | None
    attained: bool | None
    unbounded: bool | None
    segment: list[dict[str, Any]] | None
    invariant: dict[str, Any] | None
    machines: int | None
    jobs: int | None
    ready_times: bool | None
    speeds: list[Fraction] | None
    objective: str | None
    epsilon: Fraction | None
    budget: Fraction | None
    deadline: Fraction | None
    preemptive: bool | None
    rule_source: str | None
    rule_parameters: dict[str, str] | None
    told_optimum: Fraction | None
    to_told_value: bool | None
    frontier: list[list[Fraction]] | None
    regions: list[list[Fraction]] | None
    critical_times: list[dict[str, Fraction]] | None
    dense: bool | None
    load_bound: Fraction | None
    dense_at_most: Fraction | None
    last_job: dict[str, Any] | None
    theorem: str | None
    reduction: str | None
    cases: list[dict[str, Any]] | None
    partial: bool | None
    job_names: list[str] | None
    # From solve, search, prove and worst.
    read_as: str | None
    bound: Fraction | None
    bound_holds: bool | None
    proved_bound: Fraction | str | None
    tried: int | None
    seed: int | None
    max_jobs: int | None
    ending: str | None
    part: int | None
    parts: int | None
    finished: bool | None
    tasks: int | None
    submit: str | None
    family: str | None
    shows: str | None
    published_ratio: Fraction | None
    # From check and verify.
    file: str | None
    verdict: str | None
    error: str | None
    paper: str | None
    claim: str | None
    result: str | None
    agrees: bool | None
    coq_theorem: str | None
    axioms: list[str] | None
    # From render and bundle.
    rendering: str | None
    format: str | None
    sha256: str | None
    out: str | None
    files: list[str] | None
    left_over: list[str] | None
    certificates: list[dict[str, str]] | None

    def __init__(self, row: dict[str, Any], certificate: bytes | None = None) -> None:
        fields = {key: exact(value) if key in EXACT else value for key, value in row.items()}
        if invariant := fields.get("invariant"):
            head = exact(invariant.get("head_longer_than"))
            fields["invariant"] = {**invariant, "head_longer_than": head}
        # This one may be a surd, which stays text.
        if (fields.get("proved_bound") or "").replace("/", "").isdecimal():
            fields["proved_bound"] = exact(fields["proved_bound"])
        vars(self).update(fields)
        self._certificate = certificate

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name in Result.__annotations__:
                return
            raise AttributeError(f"a result has no {name!r}", name=name, obj=self)

    def as_dict(self) -> dict[str, Any]:
        """The keys that the command gave, as for a row of a table."""
        return {key: value for key, value in vars(self).items() if not key.startswith("_")}

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the certificate, whole or not at all. A name that ends in `.gz` compresses it."""
        data, target = self._bytes(), Path(os.path.realpath(path))
        compress = os.fspath(path).lower().endswith(".gz")
        if compress != data.startswith(GZIP):
            data = gzip.compress(data, mtime=0) if compress else gzip.decompress(data)
        if target.is_dir() or not target.parent.is_dir():
            raise ValueError(f"{os.fspath(path)}: give a file name in a folder that exists")
        if target.exists() and not target.is_file():
            target.write_bytes(data)
            return
        draft = target.with_name(f".schedcert-{secrets.token_hex(8)}")
        try:
            draft.write_bytes(data)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)

    def _bytes(self) -> bytes:
        if self._certificate is None:
            raise ValueError("this result has no certificate")
        return self._certificate

    def _figure(self) -> str | None:
        """None if the claim has no figure, or is too slow to check again just for show."""
        if self.format == "svg":
            return self.rendering
        if self._certificate is None:
            return None
        with tempfile.TemporaryDirectory(prefix="schedcert-") as folder:
            path = Path(folder, "result.ron")
            path.write_bytes(self._certificate)
            words = ["render", "--json", "--to=svg", f"--time-limit={FIGURE_SECONDS}", str(path)]
            ending = _process.run(words, progress=False)
        if ending.interrupted:
            raise Interrupted
        return str(ending.rows[0]["rendering"]) if ending.rows else None

    def _paragraphs(self) -> list[str]:
        bound = _numbers.spell(self.bound)
        lines = [
            self.bound_holds is False and f"The bound {bound} is false.",
            self.statement or repr(self.as_dict()),
            self.assumes and f"Rests on: {', '.join(self.assumes)}.",
            self.caution and f"Caution: {self.caution}",
            self.partial and "Partial: stopped early, so only the above is proved.",
        ]
        return [line for line in lines if isinstance(line, str)]

    def __str__(self) -> str:
        return self.rendering or "\n".join(self._paragraphs())

    def __repr__(self) -> str:
        return f"<Result: {' '.join(self._paragraphs())}>"

    def _repr_html_(self) -> str:
        parts = [f"<p>{html.escape(line)}</p>" for line in self._paragraphs()]
        if code := self.rule_source or (self.format != "svg" and self.rendering):
            parts.append(f"<pre>{html.escape(code)}</pre>")
        if figure := self._figure():
            parts.append(f'<div style="overflow-x: auto">{figure[figure.index("<svg") :]}</div>')
        # The classes keep MathJax from reading a `$` in a user's text.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'
