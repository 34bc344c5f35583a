"""Turns the files in tests/conformance/expressions into a schema, and the findings it must give.

A line `EXPRESSION  ==>  VALUE` is a case, and every other line is EXPRESS for the schema. As
UNKNOWN and `?` pass a rule, a case shows a value by the rules that it breaks. `?integer` and its
kin stand for `?` of that type.
"""

import re
from dataclasses import dataclass

from support import ROOT

FOLDER = ROOT / "tests/conformance/expressions"
MODEL = FOLDER / "model.spf"
ARROW = "  ==>  "

TOKEN = re.compile(
    r"""(?P<remark>\(\*.*\*\))
      | (?P<string>'(?:[^']|'')*'|"[0-9A-F]*")
      | (?P<binary>%[01]+)
      | (?P<logical>\b(?:TRUE|FALSE|UNKNOWN)\b)
      | (?P<real>\b\d+\.\d*(?:[eE][-+]?\d+)?)
      | (?P<integer>\b\d+\b)
      | \?(?P<unset>[a-z]+)""",
    re.VERBOSE,
)


@dataclass
class Rule:
    place: str
    condition: str
    broken: bool


def typed(kind, literal):
    return f"an_integer({literal})" if kind == "integer" else f"a_{kind}({literal})"


def variants(expression):
    """The compiler makes different code for literals, for typed values and for generic ones."""

    def rewritten(wrap):
        def replace(token):
            if token["remark"]:
                return token[0]
            return wrap(token["unset"], "?") if token["unset"] else wrap(token.lastgroup, token[0])

        return TOKEN.sub(replace, expression)

    wraps = (lambda _, literal: literal, typed, lambda _, literal: f"anything({literal})")
    return dict.fromkeys(map(rewritten, wraps))


def conditions(expression, value):
    """Pairs of a rule's condition, and whether it is FALSE."""
    if value == "?":
        return [(f"EXISTS({expression})", True)]
    if value not in ("TRUE", "FALSE", "UNKNOWN"):
        return [(f"NOT (({expression}) = ({value}))", True)]
    # A QUERY asks only whether its condition is TRUE, which is compiled in a way of its own.
    tested = (
        f"[SIZEOF(QUERY(z <* [0] | {expression})), SIZEOF(QUERY(z <* [0] | NOT ({expression})))]"
    )
    counts = f"[{int(value == 'TRUE')}, {int(value == 'FALSE')}]"
    return [
        (expression, value == "FALSE"),
        (f"NOT ({expression})", value == "TRUE"),
        (f"NOT (EXISTS({expression}) AND ({tested} = {counts}))", True),
    ]


def load():
    """The text of the schema, and its rules by the names that findings give them."""
    declarations = []
    rules = {}
    for path in sorted(FOLDER.glob("*.cases")):
        for number, line in enumerate(path.read_text().splitlines(), 1):
            expression, is_case, value = line.partition(ARROW)
            if not is_case:
                declarations.append(line)
                continue
            for variant in variants(expression):
                for condition, broken in conditions(variant, value):
                    rules[f"r{len(rules)}"] = Rule(f"{path.name}:{number}", condition, broken)
    clause = "\n".join(f"  {label} : {rule.condition};" for label, rule in rules.items())
    fixture = (FOLDER / "fixture.exp").read_text().replace("  (* cases *)", clause)
    schema = "\n".join(["SCHEMA cases;", *declarations, fixture, "END_SCHEMA;\n"])
    return schema, {f"probe.{label}": rule for label, rule in rules.items()}
