"""Mends, in memory, the Python that IfcOpenShell made of a schema: a function for each fault."""

from __future__ import annotations

import ast
import functools
import importlib
import re
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any

import ifcopenshell
import logic
from ifcopenshell import ifcopenshell_wrapper as core


class RuleCode:
    """IfcOpenShell's module for one schema, and the source of its rules and functions."""

    def __init__(self, schema: str, path: Path) -> None:
        self.text = path.read_text()
        self.schema = core.schema_by_name(schema)
        self.module: Any = importlib.import_module(f"ifcopenshell.express.rules.{schema}")
        source = Path(str(self.module.__file__)).read_text()
        pattern = r"^(?:def|class) ((?:calc_)?Ifc\w+)\b.*\n(?:(?: .*)?\n)*"
        self.sources = {
            match[1]: match[0]
            for match in re.finditer(pattern, source + "\n", re.MULTILINE)
            if "ifcopenshell.create_entity(" not in match[0]
        }
        self.rewriter: ast.NodeTransformer = ast.NodeTransformer()

    def edit(self, name: str, old: str, new: str) -> None:
        """Replaces a regular expression in one definition, if this schema has it."""
        if name in self.sources:
            self.sources[name], count = re.subn(old, new, self.sources[name])
            if not count:
                raise SystemExit(f"error: IfcOpenShell's {name} has changed: it lacks {old}")

    def load(self) -> None:
        tree = self.rewriter.visit(ast.parse("".join(self.sources.values())))
        code = compile(ast.fix_missing_locations(tree), f"<mended {self.schema.name()}>", "exec")
        exec(code, vars(self.module))


def two_valued_logic(code: RuleCode) -> None:
    code.module.logic = logic
    code.module.unknown = logic.UNKNOWN
    code.rewriter = logic.Rewriter()


def index_out_of_range(code: RuleCode) -> None:
    module, element_of = code.module, code.module.express_getitem

    def element_or_indeterminate(aggregate: Any, index: Any, default: Any) -> Any:
        element = element_of(aggregate, index, default)
        return default if element is None else element

    module.express_getitem = element_or_indeterminate
    module.exists = lambda value: not logic.is_indeterminate(value() if callable(value) else value)


def unset_string(code: RuleCode) -> None:
    module, attribute_of = code.module, code.module.express_getattr

    def attribute_or_method(value: Any, name: str, default: Any) -> Any:
        if name == "lower" and logic.is_indeterminate(value):
            return lambda: default
        return attribute_of(value, name, default)

    module.express_getattr = attribute_or_method


def unset_element(code: RuleCode) -> None:
    module, union = code.module, code.module.express_set.__add__
    module.express_set.__add__ = lambda self, other: (
        module.INDETERMINATE if logic.is_indeterminate(other) else union(self, other)
    )


def typeof_without_selects(code: RuleCode) -> None:
    module, named_types = code.module, code.module.typeof
    prefix = code.schema.name().lower() + "."
    selects: dict[str, list[str]] = {}
    for select in code.schema.declarations():
        for member in select.select_list() if isinstance(select, core.select_type) else []:
            selects.setdefault(prefix + member.name().lower(), []).append(
                prefix + select.name().lower()
            )

    def with_selects(value: Any) -> Any:
        names = list(named_types(value))
        for name in names:
            names.extend(selects.get(name, []))
        return module.express_set(names)

    module.typeof = with_selects


def instance_equality(code: RuleCode) -> None:
    def is_same(a: Any, b: Any) -> Any:
        if logic.is_indeterminate(a) or logic.is_indeterminate(b):
            return logic.UNKNOWN
        return a.id() == b.id()

    code.module.is_same = is_same
    vertex = r"express_getattr\(express_getitem\(.*?'Edge(?:Start|End)', INDETERMINATE\)"
    for name in "IfcEdgeLoop_IsClosed", "IfcEdgeLoop_WR1", "IfcLoopHeadToTail", "IfcPathHeadToTail":
        code.edit(name, f"({vertex}) == ({vertex})", r"is_same(\1, \2)")
    system = r"express_getattr\(express_getitem\(.*?'WorldCoordinateSystem', INDETERMINATE\)"
    code.edit(
        "IfcRepresentationContextSameWCS", f"({system}) != ({system})", r"not is_same(\1, \2)"
    )
    for name in "IfcConstraintRelationship_WR11", "IfcConstraintAggregationRelationship_WR11":
        code.edit(name, "(temp) == (relatingconstraint)", r"is_same(\1, \2)")
    for label in "WR1", "NoSelfReference":
        name = f"IfcPropertyDependencyRelationship_{label}"
        code.edit(name, "(dependingproperty) != (dependantproperty)", r"not is_same(\1, \2)")


def set_as_list(code: RuleCode) -> None:
    code.edit("IfcGetBasisSurface", r"surfs = (\[.*\])", r"surfs = express_set(\1)")


def repetition_count(code: RuleCode) -> None:
    code.edit("IfcMakeArrayOfArray", r"\* u1 - low1 \+ 1", "* (u1 - low1 + 1)")


def attribute_case(code: RuleCode) -> None:
    for name in ("IfcDimensionCurveDirectedCallout_WR42", "IfcStructuredDimensionCallout_WR31"):
        code.edit(name, "'contents'", "'Contents'")


def string_case(code: RuleCode) -> None:
    # The rules' literals have lost their case, so the schema's text must give it back. A string
    # that is not spelt as one of them is made unequal to all.
    module, attribute_of = code.module, code.module.express_getattr
    literals = set(re.findall(r"'([^'\n]*)'", code.text))

    def attribute_or_method(value: Any, name: str, default: Any) -> Any:
        if name == "lower" and isinstance(value, str) and value not in literals:
            return lambda: f"'{value}'"
        return attribute_of(value, name, default)

    module.express_getattr = attribute_or_method


def unset_in_constructed(code: RuleCode) -> None:
    code.module.SimpleNamespace = SimpleNamespace
    code.edit("IfcConvertDirectionInto2D", r"= IfcDirection\(", "= SimpleNamespace(")


def unset_attributes_equal(code: RuleCode) -> None:
    def differ(a: Any, b: Any) -> Any:
        if logic.is_indeterminate(a) or logic.is_indeterminate(b):
            return logic.UNKNOWN
        if a.id() == b.id():
            return False
        return a != b or (logic.UNKNOWN if any(value is None for value in a) else False)

    code.module.differ = differ
    surface = r"IfcAssociatedSurface\(.*?INDEXING, INDETERMINATE\)\)"
    name = "IfcIntersectionCurve_DistinctSurfaces"
    code.edit(name, f"({surface}) != ({surface})", r"differ(\1, \2)")


def repeated_user(code: RuleCode) -> None:
    module, attribute_of = code.module, code.module.express_getattr

    def each_once(instance: Any, name: str, default: Any) -> Any:
        value = attribute_of(instance, name, default)
        if isinstance(value, tuple) and is_inverse(instance, name):
            return tuple({user.id(): user for user in value}.values())
        return value

    module.express_getattr = each_once


def inverse_order(code: RuleCode) -> None:
    module, attribute_of = code.module, code.module.express_getattr

    def in_file_order(instance: Any, name: str, default: Any) -> Any:
        value = attribute_of(instance, name, default)
        if isinstance(value, tuple) and is_inverse(instance, name):
            return tuple(sorted(value, key=lambda user: user.id()))
        return value

    module.express_getattr = in_file_order


def ambiguous_inverse(code: RuleCode) -> None:
    module, attribute_of = code.module, code.module.express_getattr

    def only_user(instance: Any, name: str, default: Any) -> Any:
        value = attribute_of(instance, name, default)
        single = isinstance(value, ifcopenshell.entity_instance) and is_inverse(instance, name)
        return default if single and len(instance._get_inverse(name)) > 1 else value

    module.express_getattr = only_user


def is_inverse(instance: Any, name: str) -> bool:
    return isinstance(instance, ifcopenshell.entity_instance) and (
        name in instance.get_inverse_attribute_names()
    )


REPAIRS = {
    repair.__name__.replace("_", "-"): repair
    for repair in (
        two_valued_logic,
        index_out_of_range,
        unset_string,
        unset_element,
        typeof_without_selects,
        instance_equality,
        set_as_list,
        repetition_count,
        attribute_case,
        string_case,
        unset_in_constructed,
        unset_attributes_equal,
        repeated_user,
        inverse_order,
        ambiguous_inverse,
    )
}


@functools.cache
def mended_rules(schema: str, path: Path, faults: tuple[str, ...]) -> ModuleType:
    code = RuleCode(schema, path)
    for name in faults:
        REPAIRS[name](code)
    code.load()
    module: ModuleType = code.module
    return module
