"""The two builds that the benchmark compares: today's, and that of an earlier commit."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from measure import run
from stock import ROOT

EARLIER_NAME, EARLIER_COMMIT = "0.1.0", "ca46d68"
# What the make that started the benchmark would pass on. CC and CFLAGS are to apply to both builds.
OUTER_MAKE = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES", "BUILD", "WERROR")


@dataclass(frozen=True)
class Release:
    build: Path
    scratch: Path

    @property
    def cache(self) -> Path:
        return self.scratch / "cache"

    @property
    def ifc_validate(self) -> Path:
        return self.build / "ifc-validate"

    def expressc(self, *arguments: str | Path) -> list[str | Path]:
        return [
            "env",
            f"XDG_CACHE_HOME={self.cache.resolve()}",
            self.build / "expressc",
            *arguments,
        ]

    def validator(self, schema: Path, *options: str | Path, name: str = "") -> Path:
        path = self.scratch / f"{name or schema.stem}-validate"
        run(self.expressc("build", schema, *options, "--quiet", "-o", path))
        return path


def check_out(tree: Path) -> str | None:
    """Returns what stands in the way, if anything does."""
    if not shutil.which("git"):
        return "git is not installed"
    archive = ["git", "-C", str(ROOT), "archive", EARLIER_COMMIT]
    files = subprocess.run(archive, capture_output=True, check=False)
    if files.returncode != 0:
        return f"this is no git clone that has commit {EARLIER_COMMIT}"
    draft = tree.with_suffix(".draft")
    draft.mkdir(exist_ok=True)
    subprocess.run(["tar", "-x", "-C", str(draft)], input=files.stdout, check=True)
    draft.rename(tree)
    return None


def build_earlier(folder: Path, shared: Path | None) -> Release | None:
    """With `shared`, it has ifc-validate too. Says why if it cannot be had."""
    tree = folder / EARLIER_COMMIT
    obstacle = None if tree.exists() else check_out(tree)
    if not obstacle:
        print(f"Building {EARLIER_NAME} in {tree}.", file=sys.stderr)
        make = [os.environ.get("MAKE", "make"), "-C", str(tree)]
        if shared:
            make += ["ifc", f"IFC_SCHEMAS={shared}/schemas/ifc", f"IFC_PSETS={shared}/psets"]
        env = {name: value for name, value in os.environ.items() if name not in OUTER_MAKE}
        if subprocess.run(make, env=env, stdout=subprocess.DEVNULL, check=False).returncode == 0:
            return Release(tree / "build", tree / "build")
        obstacle = f"commit {EARLIER_COMMIT} does not build here"
    print(f"Nothing is compared with {EARLIER_NAME}, as {obstacle}.")
    return None
