"""What the templates and rules of mvdXML mean, as `expressc concepts` tells it."""

import itertools
import random
import re
import shlex

from support import CFLAGS, TestCase, spf
from view_writing import (
    MODEL,
    attribute,
    census,
    concept,
    constraint,
    element,
    entity,
    root,
    rule,
    rules,
    template,
    use,
    view,
    with_view,
)

ALL = [1, 2, 3, 4, 5]

# Parameters for the template "part", and the instances of yard.spf that meet them.
PARAMETERS = {
    # Rows, prefixes and sub-templates
    "Set='Common' AND Entry='Length'": [1, 3],
    "Set='Fire' AND Entry='Length'": [],
    "Set='Common' AND Set='Fire'": [],
    "Tag='red' AND Set='Fire'": [1],
    "M_Name='Acme' AND M_S_Set='Load' AND M_S_Value='wind'": [1],
    "Plain='Bearing'": [3],
    "Entry='Bearing' AND Set='Load'": [],
    "Grid=4": [4],
    "Grid=5": [],
    # Value
    "Kind='bored'": [1, 4],
    "Kind!=BORED": [2, 5],
    "Kind>'BORED' AND Kind<'JETTED'": [2],
    "Depth=12": [1],
    "Depth='8.05'": [2],
    "Depth>=8.05 AND Depth<1.2e1": [2],
    "Depth!=12": [2],
    "Depth>-1e-20": [1, 2],
    "Name<'P2'": [1, 4],
    "Name='p1'": [],
    "Name=P1;": [1],
    r"Tag='it\'s'": [5],
    "Value=TRUE": [1, 3],
    "Value='true' AND Entry=Bearing": [1, 3],
    "Value=UNKNOWN": [],
    "Value>3 AND Value<4": [3],
    "Entry='Rating' AND Value!='R60'": [1, 2],
    "Entry='Remark' AND Value!='R60'": [],
    "Linked='Pile'": [1, 2],
    # Type
    "SELF[Type]='Pile'": [1, 2],
    "SELF_TYPE>='Pile'": [1, 2, 3],
    "SELF[Type]>'Pile'": [3],
    "SELF[Type]<'ScrewPile'": [1, 2],
    "SELF[Type]<='ScrewPile'": [1, 2, 3],
    "SELF[Type]!='pile'": [3, 4, 5],
    "SELF[Type]=reg'S.*'": [3, 4, 5],
    "Value[Type]='Measure'": [3],
    "Value[Type]>='Measure'": [1, 3],
    "Kind[Type]='SlabKind'": [4, 5],
    "Depth[Type]='Measure'": [1, 2],
    # Size
    "Tag[Size]=2": [1, 5],
    "Tag[Size]=0": [3, 4],
    "Links[Size]>1": [1],
    "Name[Size]=2": [1, 2, 3],
    "Maker[Size]=1": [1, 2, 4],
    "Entry='Cases' AND Value[Size]=2": [3],
    "Entry='Rating' AND Value[Size]=3": [1, 2],
    "Linked[Size]=2 AND Set='Common'": [],
    # Exists
    "Name[Exists]=TRUE": [1, 2, 3],
    "Name[Exists]=FALSE": [4, 5],
    "Tag[Exists]!=TRUE": [3, 4],
    "Depth[Exists]=FALSE": [3],
    "Maker[Exists]=FALSE": [3, 5],
    "M_Name[Exists]=FALSE": [],
    "Entry='Remark' AND Value[Exists]=FALSE": [1, 2],
    "Kind": [1, 2, 4, 5],
    # Unique
    "Name[Unique]=TRUE": [1, 4],
    "Name[Unique]=FALSE": [2, 3],
    "Tag[Unique]=FALSE": [1, 5],
    "Maker[Unique]=TRUE": [1],
    "Set[Unique]=TRUE": [3],
    "Value[Unique]=TRUE": [3],
    "Kind[Unique]=FALSE": [1, 4],
    "Grid[Unique]=TRUE": [4],
    # Two ids
    "Name=M_Name": [2],
    "Depth[Value]=Value[Value]": [1],
    "Linked!=SELF": [1, 2],
    "Linked[Type]=SELF[Type]": [1, 2, 3],
    "Tag[Size]>Links[Size]": [5],
    "Name[Exists]=Maker[Exists]": [1, 2, 5],
    # Connectives
    "Name='P1' | Kind=RAFT & Tag='red'": [1, 5],
    "(Name='P1' or Kind=RAFT) and Depth>0": [1],
    "Name='P2' XOR Kind=DRIVEN": [3],
    "Name='P2' NXOR Kind=DRIVEN": [1, 2, 4, 5],
    "Name='P2' NAND Kind=DRIVEN": [1, 3, 4, 5],
    "Name='P2' NOR Kind=BORED": [5],
    "NOT Depth>10": [2, 3, 4, 5],
    "!(Tag='red' OR Tag='new')": [2, 3, 4, 5],
    # Regular expressions
    "Name=reg'P[0-9]'": [1, 2, 3],
    "Name=reg'P'": [],
    "Name=REG'P1'": [1],
    "Name=reg'^P'": [1, 2, 3],
    "Name!=reg'.1'": [2, 3, 4],
    r"Value=reg'R\d{2,3}|w(in)+d'": [1, 2, 3],
    "Kind=reg'(dri|ra).*'": [2, 5],
    "Tag=reg'[[:alpha:]]{4}'": [2],
}

EITHER_SHEET = [
    attribute("Links", entity("Link", attribute("Holds", entity("Sheet", use("sheet"))))),
    attribute("MadeBy", entity("Maker", attribute("Sheets", entity("Sheet", use("sheet"))))),
]


def linked_sheet(*children):
    return attribute("Links", entity("Link", attribute("Holds", entity("Sheet", *children))))


def entries(*children):
    return attribute("Entries", *children)


TEMPLATES = [
    template("either", *EITHER_SHEET),
    template(
        "same member",
        linked_sheet(
            entries(
                entity("Entry", attribute("Name", bind="Name")),
                entity("Single", attribute("Content", entity("Measure"), bind="Length")),
            )
        ),
    ),
    template(
        "fire",
        attribute("Name"),
        linked_sheet(
            attribute("Name", entity("Label", constraint("Set[Value]='Fire'")), bind="Set"),
            entries(entity("Entry", attribute("Name", bind="Entry"))),
        ),
    ),
    template(
        "bored", attribute("Kind", constraint("[Value]='BORED'")), attribute("Tags", bind="T")
    ),
    template("few tags", attribute("Tags", constraint("[Size]<2"))),
    template(
        "namesake",
        attribute("Name", bind="Own"),
        attribute("MadeBy", entity("Maker", attribute("Name", constraint("[Value]=Own[Value]")))),
    ),
    template(
        "made",
        attribute("Name"),
        attribute("MadeBy", entity("Maker", attribute("Name"), attribute("Parent"))),
    ),
    template(
        "shared ids",
        linked_sheet(
            entries(
                entity(
                    "Single",
                    attribute("Name", bind="N"),
                    attribute("Content", entity("Label", bind="V"), entity("Measure", bind="V")),
                    bind="E",
                ),
                entity("Several", bind="E"),
            )
        ),
    ),
    template("lacking", attribute("Tags", bind="Tag"), attribute("Gone", bind="Gone")),
    template("holds", attribute("Links", entity("Link", attribute("Holds", bind="H")))),
    template("several", linked_sheet(attribute("Name"), entries(entity("Several")))),
    template(
        "best fit",
        attribute("Name", bind="X"),
        inner=template(
            "of piles",
            attribute("Depth", bind="X"),
            of="Pile",
            inner=template("of screw piles", attribute("Links", bind="X"), of="ScrewPile"),
        ),
    ),
    template(
        "ancestors",
        attribute("Name", bind="Name"),
        attribute("Parent", entity("Maker", use("ancestors", IdPrefix="P_"))),
        of="Maker",
    ),
]


def only_where(*children, **bounds):
    return element("Applicability", *children, **bounds)


# A template, what its concept holds, and the instances that meet it.
CONCEPTS = [
    ("part", rules("and", "Set='Common'", "Set='Fire'"), [1]),
    ("part", rules("or", "Set='Load'", "Kind=RAFT"), [3, 5]),
    ("part", rules("nor", "Set='Load'", "Kind=RAFT"), [1, 2, 4]),
    ("part", rules("not", "Tag='red'"), [2, 3, 4]),
    ("part", rules("nand", "Set='Common'", "Set='Fire'"), [2, 3, 4, 5]),
    ("part", rules("xor", "Set='Common'", "Set='Fire'"), [2, 3]),
    ("part", rules("nxor", "Set='Common'", "Set='Fire'"), [1, 4, 5]),
    ("part", rules("and", "", rules("or"), rules("or", "", "Kind=RAFT")), [5]),
    ("part", rules("and", "Missing='a'", "Kind=RAFT"), [5]),
    ("part", rule("Tag='red'", negation="true"), [2, 3, 4]),
    ("part", rule("Depth=8", precision=0.01), [2]),
    ("part", rule("Depth=8", precision=0.01, relativePrecision="false"), []),
    ("part", rule("Depth>8", precision=0.01), [1]),
    ("part", rule("Depth<Value", precision=0.01), []),
    ("either", rule("Set='Load' AND Entry='Cases'"), [1, 3]),
    ("either", rule("Set='Fire' AND Entry='Cases'"), []),
    ("same member", rule("Name='Length' AND Length=12"), [1, 3]),
    ("same member", rule("Name='Bearing' AND Length=12"), []),
    ("same member", rule("Name='Rating' AND Length[Exists]=TRUE"), []),
    ("fire", rule("Entry='Rating'"), [1, 2]),
    ("fire", rule("Entry='Length'"), []),
    ("bored", rule("T='red'"), [1]),
    ("best fit", rule("X[Exists]=TRUE"), [1, 2, 3]),
    ("best fit", rule("X='P1' OR X=' ' OR X<10"), [2, 4]),
    ("shared ids", rule("E[Exists]=FALSE OR E[Size]=0"), []),
    ("shared ids", rule("E[Size]=1"), [3]),
    ("shared ids", rule("N='Rating' AND V[Exists]=FALSE"), []),
    ("shared ids", rule("N='Rating' AND V[Size]=3"), [1, 2]),
    ("shared ids", rule("N='Bearing' AND V[Exists]=FALSE AND V[Size]=0"), [1, 3]),
    ("lacking", rules("or", "Gone='a'", "Tag='red'"), [1, 5]),
    ("lacking", rules("nor", "Gone='a' OR Tag='blue'", "Tag='red'"), [3, 4]),
    ("holds", rule("H[Size]=1"), [1, 2]),
    ("holds", rule("H[Size]=2"), [3]),
    # Without rules
    ("fire", "", [1, 2]),
    ("bored", rules("and", ""), [1, 4]),
    ("few tags", "", [2, 3, 4]),
    ("namesake", "", [2]),
    ("made", "", [1, 2, 4]),
    ("several", "", [3]),
    # Several templates
    ("fire", use("made") + use("part", IdPrefix="A_") + rule("Entry=Rating; A_Tag=blue"), [2]),
    (
        "part",
        use("ancestors", applicableEntityRuleID="Maker", IdPrefix="B") + rule("BName=P2"),
        [2, 4],
    ),
    # Applicability within rules
    ("part", rule("Entry='Rating'", only_where(rule("Set='Fire'"))), ALL),
    ("part", rule("Entry='Bearing'", only_where(rule("Set[Exists]=TRUE"))), [4, 5]),
    ("part", rule("Value[Exists]=TRUE", only_where(rule("Entry=reg'R.*'"))), [3, 4, 5]),
    ("part", rule("Depth>10", only_where(rule("Kind=DRIVEN"))), [1, 3, 4, 5]),
    ("part", rule("Set!=''", only_where(rule("Set!=''"), minOccurrence=1, maxOccurrence=1)), [2]),
]

PATTERNS = [
    *["a*", "a+b", "(a|b)*c", "a?b?c?", "(ab){2}", "a{2,}", "(a|bc){1,2}", "a{0}b", "(a*)*b"],
    *["[^a]+", "[]a]b", "[a-b-]*", "a||b", r"a\.", r"\w\W?", "é.", "(a|ab)(c|bcd)?", "(a+)+"],
]
WORDS = ["", "a", "b", "aa", "ab", "abab", "abc", "bca", "]b", "a-", "a.", "éü", "a" * 20 + "c"]


class MeaningTest(TestCase):
    def truths(self, concepts, model=MODEL, templates=()):
        path = self.write("v.mvdxml", view(root("All", *concepts), templates=templates))
        # Optimising rules that run on a few instances would take most of the time.
        options = {"env": {"CFLAGS": shlex.join([*CFLAGS, "-O0"])}, "status": 0}
        return census(with_view("concepts", path, "--format", "json", model, **options))

    def test_parameters_templates_and_operators(self):
        cases = [("part", rule(text), wanted) for text, wanted in PARAMETERS.items()] + CONCEPTS
        concepts = [concept(str(i), body, of=name) for i, (name, body, _) in enumerate(cases)]
        found = self.truths(concepts, templates=TEMPLATES)
        for i, (name, body, wanted) in enumerate(cases):
            with self.subTest(template=name, rules=body):
                self.assertEqual(found[str(i)], (wanted, [n for n in ALL if n not in wanted]))

    def test_regular_expressions_agree_with_python(self):
        encoded = [word.replace("é", r"\X\E9").replace("ü", r"\X\FC") for word in WORDS]
        piles = [f"#{i + 1}=PILE('{word}',$,$,$,$);" for i, word in enumerate(encoded)]
        model = self.write("words.spf", spf("YARD", "\n".join(piles)))
        found = self.truths([concept(each, rule(f"Name=reg'{each}'")) for each in PATTERNS], model)
        for each in PATTERNS:
            wanted = [i + 1 for i, word in enumerate(WORDS) if re.fullmatch(each, word, re.ASCII)]
            self.assertEqual(found[each][0], wanted, each)

    def test_the_searches_agree_with_the_product_of_rows(self):
        chance = random.Random(1)
        records, tables = random_parts(chance, 40)
        formulas = [random_formula(chance, depth) for depth in [2] * 30 + [3] * 4]
        concepts = [concept(str(i), rule(text)) for i, (text, _) in enumerate(formulas)]
        found = self.truths(concepts, self.write("random.spf", spf("YARD", "\n".join(records))))
        for i, (text, holds) in enumerate(formulas):
            wanted = [number for number, rows in tables.items() if any(map(holds, rows))]
            self.assertEqual(found[str(i)][0], wanted, text)


def random_parts(chance, count):
    """Records, and for each part the whole table of the template "part"."""
    records = []

    def add(text):
        records.append(f"#{len(records) + 1}={text};")
        return len(records)

    def some(make):
        return [make() for _ in range(chance.randrange(3))]

    def letter():
        return chance.choice("ab")

    def listed(made):
        return ",".join(f"#{number}" for number, _ in made)

    def united(made, prefix=""):
        rows = [{prefix + key: row[key] for key in row} for _, table in made for row in table]
        return rows or [{}]

    def entry():
        name, values, kind = letter(), some(letter), chance.randrange(3)
        if kind == 0:
            return add(f"ENTRY('{name}')"), [{"Plain": name}]
        values = values[:1] if kind == 1 else values
        text = ",".join(f"LABEL('{value}')" for value in values)
        record = f"SINGLE('{name}',{text or '$'})" if kind == 1 else f"SEVERAL('{name}',({text}))"
        return add(record), [{"Entry": name, "Value": value} for value in values or [None]]

    def sheet():
        name, made = letter(), some(entry)
        return add(f"SHEET('{name}',({listed(made)}))"), [{"Set": name} | r for r in united(made)]

    tables = {}
    for _ in range(count):
        name, tags = chance.choice(["a", "b", None]), some(letter)
        own, of_maker = some(sheet), some(sheet)
        maker = "#" + str(add(f"MAKER('a',$,({listed(of_maker)}))")) if of_maker else "$"
        quoted = ",".join(map(repr, tags))
        part = add(f"PILE({repr(name) if name else '$'},({quoted}),{maker},$,$)")
        for number, _ in own:
            add(f"LINK((#{part}),#{number})")
        branches = itertools.product(tags or [None], united(own), united(of_maker, "M_S_"))
        tables[part] = [{"Name": name, "Tag": tag} | a | b for tag, a, b in branches]
    return records, tables


def random_formula(chance, depth):
    """Its text, and its truth for a row."""
    ids = ["Name", "Tag", "Set", "Entry", "Value", "Plain", "M_S_Set", "M_S_Value"]
    if not depth or chance.random() < 0.2:
        left, equal = chance.choice(ids), chance.random() < 0.7
        right = chance.choice(ids) if chance.random() < 0.1 else None
        literal = chance.choice("ab")

        def compare(row):
            sides = row.get(left), row.get(right) if right else literal
            return None not in sides and (sides[0] == sides[1]) == equal

        return f"{left}{'=' if equal else '!='}{right or repr(literal)}", compare
    (a, of_a), (b, of_b) = random_formula(chance, depth - 1), random_formula(chance, depth - 1)
    word = chance.choice(["AND", "AND", "AND", "OR", "XOR", "NAND", "NOR", "NXOR"])
    counts = {"AND": [2], "OR": [1, 2], "XOR": [1], "NAND": [0, 1], "NOR": [0], "NXOR": [0, 2]}
    return f"({a} {word} {b})", lambda row: of_a(row) + of_b(row) in counts[word]
