"""Measures the CPU time and memory of `expressc lsp` while a rule is typed. Linux only."""

from __future__ import annotations

import argparse
import itertools
import statistics
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "testing"))
from lsp_client import Editor

RULE = (
    "Typed : SIZEOF(QUERY(t <* SELF\\IfcObject.IsTypedBy | 'IFC4X3_ADD2.IFCPILETYPE' IN "
    "TYPEOF(t.RelatingType))) = 1;\n"
)
OVERLAY = "EXTEND ENTITY IfcPile;\nWHERE\nEND_ENTITY;\n"
REQUESTS = ("completion", "hover", "definition", "references", "documentSymbol")


def milliseconds(editor: Editor) -> float:
    return int(Path(f"/proc/{editor.server.pid}/schedstat").read_text().split()[0]) / 1e6


def type_rule(editor: Editor, uri: str, edits: int) -> tuple[dict[str, list[float]], list[int]]:
    """Each letter is followed by one request, which also waits for the diagnostics."""
    text = editor.texts[uri]
    head = text.index("ENTITY IfcPile") + len("ENTITY ")
    start = text.index("END_ENTITY", head)
    times: dict[str, list[float]] = {}
    sizes = []
    for edit, method in zip(range(edits), itertools.cycle(("diagnostics", *REQUESTS))):
        before = milliseconds(editor)
        typed = edit % (len(RULE) + 1)
        end = start + len(editor.texts[uri]) - len(text)
        editor.edit(uri, start, end, RULE[:typed])
        if method == "diagnostics":
            editor.settle()
        else:
            editor.ask(method, uri, start + typed if method == "completion" else head)
        times.setdefault(method, []).append(milliseconds(editor) - before)
        sizes.append(editor.status_line("VmRSS"))
    return times, sizes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--shared", type=Path, required=True)
    parser.add_argument("--edits", type=int, default=1000)
    arguments = parser.parse_args()
    schema = (arguments.shared / "schemas/ifc/IFC4X3_ADD2.exp").resolve()
    if not schema.exists():
        print(f"There is no {schema}, so the language server is not measured.")
        return

    columns = ["typing in", "diagnostics", *REQUESTS, "MB, first and last tenth"]
    print("\nMilliseconds from a change to the answer, median / most:\n")
    print(f"| {' | '.join(columns)} |\n|---{'|--:' * (len(columns) - 1)}|", flush=True)
    for name, uri, text in (
        ("an overlay", "untitled:overlay", OVERLAY),
        ("the schema", schema.as_uri(), schema.read_text(encoding="latin-1")),
    ):
        editor = Editor([arguments.build / "expressc", "lsp", "--schema", schema], Path.cwd())
        editor.call("initialize", {})
        editor.open(uri, text)
        times, sizes = type_rule(editor, uri, arguments.edits)
        editor.quit()
        cells = [f"{statistics.median(each):.0f} / {max(each):.0f}" for each in times.values()]
        tenth = len(sizes) // 10 + 1
        memory = f"{max(sizes[:tenth]) / 1000:.0f}, {max(sizes[-tenth:]) / 1000:.0f}"
        print(f"| {' | '.join([name, *cells, memory])} |", flush=True)


if __name__ == "__main__":
    main()
