"""Holds the C files under the current folder to a table such as layout.txt."""

import argparse
import os
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

SOURCE_FOLDERS = ("compiler", "runtime", "tools")
INCLUDE_PATH = ("compiler", "runtime", "tools/programs")
SOURCE_SUFFIXES = (".c", ".h", ".re", ".y")
MOST_FILES = 25
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def read_table(table: Path) -> dict[str, set[str]]:
    """For each part of the tree, all the parts that it may include."""
    allowed: dict[str, set[str]] = {}
    for number, line in enumerate(table.read_text().splitlines(), 1):
        if not (words := line.partition("#")[0].split()):
            continue
        part, *used = words
        if part in allowed:
            sys.exit(f"{table}:{number}: {part} is listed twice")
        if not Path(part).exists():
            sys.exit(f"{table}:{number}: {part} does not exist")
        if later := [name for name in used if name not in allowed]:
            sys.exit(f"{table}:{number}: {later[0]} is not on an earlier line")
        allowed[part] = {part}.union(*(allowed[name] for name in used))
    return allowed


def sources_in(*folders: str) -> list[Path]:
    paths = (path for folder in folders for path in Path(folder).rglob("*"))
    return sorted(path for path in paths if path.suffix in SOURCE_SUFFIXES)


def includes(source: Path) -> Iterator[tuple[int, Path]]:
    """Each file of the project that the source includes, with the line's number."""
    for number, line in enumerate(source.read_text(errors="replace").splitlines(), 1):
        if found := INCLUDE.match(line):
            for folder in (source.parent, *INCLUDE_PATH):
                if (path := Path(os.path.normpath(Path(folder, found[1])))).is_file():
                    yield number, path
                    break


def faults(table: Path) -> Iterator[str]:
    allowed = read_table(table)

    def part_of(path: Path) -> str:
        return str(path if str(path) in allowed else path.parent)

    sources = sources_in(*SOURCE_FOLDERS)
    for folder, count in Counter(path.parent for path in sources + sources_in("tests")).items():
        if count > MOST_FILES:
            yield f"{folder} holds {count} C files; the most is {MOST_FILES}"
    for source in sources:
        part = part_of(source)
        if part not in allowed:
            yield f"{source}: {table} does not list {part}"
            continue
        for number, header in includes(source):
            if part_of(header) not in allowed[part]:
                yield f"{source}:{number}: {part} may not include {part_of(header)}; see {table}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "table", type=Path, nargs="?", default=Path(__file__).with_name("layout.txt")
    )
    try:
        sys.exit("\n".join(faults(parser.parse_args().table)) or None)
    except OSError as fault:
        sys.exit(f"cannot read {fault.filename}: {fault.strerror}")
