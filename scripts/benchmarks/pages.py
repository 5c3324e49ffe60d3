"""Writes results into the docs, between `<!-- bench NAME -->` and `<!-- /bench -->`."""

import os
import re
import shutil
from pathlib import Path

from harness import Blocks, Table
from programs import ROOT, Failed

MARKED = re.compile(r"<!-- bench (\S+) -->(?:(?!<!--).)*<!-- /bench -->", re.DOTALL)


def replace_whole(page: Path, text: str) -> None:
    """An interruption leaves the old page or the new one."""
    draft = page.with_name(f".{page.name}.{os.getpid()}")
    try:
        with draft.open("w", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        shutil.copymode(page, draft)
        draft.replace(page)
    finally:
        draft.unlink(missing_ok=True)


def write(blocks: Blocks) -> None:
    """A table stands on lines of its own, and text stands within its sentence."""

    def filled(marked: re.Match[str]) -> str:
        if marked[1] not in blocks:
            return marked[0]
        block = blocks[marked[1]]
        body = f"\n\n{block}\n\n" if isinstance(block, Table) else block
        return f"<!-- bench {marked[1]} -->{body}<!-- /bench -->"

    pages = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    texts = {page: page.read_text(encoding="utf-8") for page in pages}
    if missing := set(blocks) - {name for text in texts.values() for name in MARKED.findall(text)}:
        raise Failed(f"no page has the markers of {', '.join(sorted(missing))}")
    for page, old in texts.items():
        if (new := MARKED.sub(filled, old)) != old:
            replace_whole(page, new)
