"""Draws the benchmark's headline as an SVG bar chart with a logarithmic scale."""

from __future__ import annotations

import math
from xml.sax.saxutils import escape

WIDTH, LABELS, BAR_ROOM, ROW, TOP = 780, 290, 420, 28, 46


def figure(units: float) -> str:
    if units >= 100:
        return f"{round(units, -1):,.0f}"
    return f"{units:.{max(0, 1 - math.floor(math.log10(units)))}f}"


def draw(title: str, groups: dict[str, dict[str, float]], ours: str) -> str:
    rows: list[tuple[str, float | None]] = []
    for heading, bars in groups.items():
        rows += [(heading, None), *sorted({"md5sum": 1.0, **bars}.items(), key=lambda bar: bar[1])]
    lowest = math.floor(math.log10(min(units for _, units in rows if units) / 2))
    highest = math.ceil(math.log10(max(units for _, units in rows if units)))
    bottom = TOP + ROW * len(rows)

    def length(units: float) -> float:
        return (math.log10(units) - lowest) / (highest - lowest) * BAR_ROOM

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 30}"'
        ' font-family="sans-serif" font-size="13" fill="#222">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        f'<text x="12" y="24" font-size="15" font-weight="bold">{escape(title)}</text>',
    ]
    for power in range(lowest, highest + 1):
        x = f"{LABELS + length(10.0**power):.0f}"
        parts.append(f'<path d="M{x} {TOP - 4}V{bottom}" stroke="#ddd"/>')
        parts.append(
            f'<text x="{x}" y="{bottom + 16}" text-anchor="middle" fill="#666">'
            f"{10.0**power:,g}</text>"
        )
    for row, (label, units) in enumerate(rows):
        y = TOP + ROW * row
        if units is None:
            parts.append(f'<text x="12" y="{y + 20}" font-weight="bold">{escape(label)}</text>')
            continue
        colour = "#1769aa" if label == ours else "#9aa5ad"
        parts += [
            f'<text x="{LABELS - 8}" y="{y + 16}" text-anchor="end">{escape(label)}</text>',
            f'<rect x="{LABELS}" y="{y + 2}" width="{length(units):.0f}" height="20"'
            f' fill="{colour}"/>',
            f'<text x="{LABELS + length(units) + 6:.0f}" y="{y + 16}">{figure(units)}</text>',
        ]
    return "\n".join([*parts, "</svg>\n"])
