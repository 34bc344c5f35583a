"""Measures expressc and its validators, prints Markdown tables, and draws the chart."""

from __future__ import annotations

import argparse
from pathlib import Path

from chart import draw
from parts import AGAINST, OURS, Bench, Rows
from releases import Release, build_earlier
from stock import Stock

PARTS = (
    *("embedded", "models", "switches", "small", "step", "large", "peers"),
    *("xml", "views", "compiler", "edits"),
)
COMPARED = {"embedded", "models", "step", "small", "compiler", "edits"}


def print_table(rows: Rows) -> None:
    heading = next(rows)
    print(f"\n| {' | '.join(heading)} |\n|---{'|--:' * (len(heading) - 1)}|", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def sum_up(bench: Bench) -> None:
    if bench.headlines:
        print_table(iter([["work", "now", *AGAINST], *bench.headlines]))
    print(f"\nOne unit, the time that md5sum takes for 100 MB, was {bench.clock.unit():.3f} s.")
    groups = {f"100 MB of {name}": bars for name, bars in bench.bars.items() if OURS in bars}
    if groups:
        chart = bench.stock.folder / "speed.svg"
        title = "Time as a multiple of md5sum's for the same bytes (logarithmic scale)"
        chart.write_text(draw(title, groups, OURS))
        print(f"The chart is {chart}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--shared", type=Path, required=True)
    parser.add_argument("--megabytes", type=float, default=100, help="the size of a grown model")
    parser.add_argument("parts", nargs="*", help=f"some of: {' '.join(PARTS)}")
    arguments = parser.parse_args()
    for unknown in set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part '{unknown}'; the parts are: {' '.join(PARTS)}")

    parts = arguments.parts or PARTS
    if set(parts) != {"embedded"} and not (arguments.shared / "corpus").is_dir():
        lack = f"{arguments.shared} lacks the files that docs/testing.md lists"
        if arguments.parts:
            parser.error(f"{lack}; only the part 'embedded' runs without them")
        print(f"{lack}, so only the embedded schema is measured.")
        parts = ["embedded"]

    folder, shared = arguments.build / "bench", arguments.shared.resolve()
    folder.mkdir(exist_ok=True)
    releases = [Release(arguments.build, folder)]
    if COMPARED.intersection(parts):
        earlier = build_earlier(folder, shared if {"models", "small"}.intersection(parts) else None)
        releases += [earlier] if earlier else []
    bench = Bench(releases, shared, Stock(folder, arguments.megabytes))
    for part in parts:
        print_table(getattr(bench, part)())
    sum_up(bench)


if __name__ == "__main__":
    main()
