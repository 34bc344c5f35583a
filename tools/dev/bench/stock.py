"""The models that the benchmark reads. Each is made once, and kept."""

from __future__ import annotations

import contextlib
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from measure import run

ROOT = Path(__file__).resolve().parents[3]
COLUMNS = 72
CHUNK_BYTES = COLUMNS * 20_000


@contextlib.contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """An interrupted run leaves no half of a model for the next one to measure."""
    draft = path.with_suffix(".draft")
    with draft.open("wb") as out:
        yield out
    draft.rename(path)


def read_through(path: Path) -> Path:
    """Brings the file into the file cache."""
    with path.open("rb") as file:
        while file.read(CHUNK_BYTES):
            pass
    return path


class Stock:
    def __init__(self, folder: Path, megabytes: float) -> None:
        self.folder = folder
        self.megabytes = megabytes

    def grown(self, model: Path, scale: float = 1) -> Path:
        megabytes = f"{self.megabytes * scale:g}"
        path = self.folder / f"{megabytes}-{model.name}"
        if not path.exists():
            with whole_file(path) as out:
                grow = [
                    sys.executable,
                    str(ROOT / "tools/dev/grow_model.py"),
                    str(model),
                    megabytes,
                ]
                subprocess.run(grow, stdout=out, check=True)
        return read_through(path)

    def wrapped(self, model: Path) -> Path:
        """The grown model with lines of one length, which end inside tokens too."""
        source = self.grown(model)
        path = source.with_name(f"wrapped-{source.name}")
        if not path.exists():
            with source.open("rb") as file, whole_file(path) as out:
                rest = b""
                while chunk := file.read(CHUNK_BYTES):
                    text = rest + chunk.translate(None, b"\r\n")
                    end = len(text) - len(text) % COLUMNS
                    out.writelines(text[i : i + COLUMNS] + b"\n" for i in range(0, end, COLUMNS))
                    rest = text[end:]
                out.write(rest + b"\n")
        return read_through(path)

    def as_xml(self, model: Path, convert: list[str | Path]) -> Path:
        """The model, grown so that its XML has about the size of the others."""
        path = self.folder / f"{self.megabytes:g}-{model.stem}.xml"
        if not path.exists():
            draft = path.with_name("draft.xml")
            run([*convert, self.grown(model, 0.1), "-o", draft])
            scale = max(0.01, round(0.1 * self.megabytes * 1e6 / draft.stat().st_size, 2))
            run([*convert, self.grown(model, scale), "-o", draft])
            draft.rename(path)
        return read_through(path)
