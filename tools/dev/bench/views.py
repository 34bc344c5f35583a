"""Measures what Reference View 1.2 adds to the time of a validation."""

from __future__ import annotations

import argparse
from pathlib import Path

from bench import MIXES, Bench, Rows, print_table
from measure import run

SCHEMA = "schemas/ifc/IFC4_ADD2_TC1.exp"
VIEW = "views/official/ReferenceView_V1-2.mvdxml"


def rows(bench: Bench) -> Rows:
    yield [f"{bench.megabytes:g} MB, 2 threads", "units", "with Reference View 1.2"]
    build: list[str | Path] = [bench.expressc, "build", bench.shared / SCHEMA, "--quiet", "-o"]
    plain, viewing = bench.folder / "ifc4-validate", bench.folder / "view-validate"
    run([*build, plain])
    run([*build, viewing, "--view", bench.shared / VIEW])
    for name in ("AC20-FZK-Haus", "SampleHouse4"):
        model = bench.grown(MIXES[name])
        without, with_view = (bench.validate(each, model, 2).units for each in (plain, viewing))
        yield [name, f"{without:.2f}", f"x {with_view / without:.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--shared", type=Path, required=True)
    parser.add_argument("--megabytes", type=float, default=100, help="the size of a grown model")
    arguments = parser.parse_args()
    if (arguments.shared / VIEW).is_file():
        print_table(rows(Bench(arguments.build, arguments.shared, arguments.megabytes)))
    else:
        print(f"{arguments.shared} lacks {VIEW}, so no view is measured.")


if __name__ == "__main__":
    main()
