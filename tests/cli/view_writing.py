"""Writes mvdXML for the schema in views/, and runs the commands that read it."""

import json
from xml.sax.saxutils import quoteattr

from support import ROOT, expressc

YARD = ROOT / "tests/cli/views/yard.exp"
MODEL = ROOT / "tests/cli/views/yard.spf"
TEMPLATES = ROOT / "tests/cli/views/templates.mvdxml"


def element(tag, *children, **attributes):
    written = "".join(f" {name}={quoteattr(str(value))}" for name, value in attributes.items())
    return f"<{tag}{written}>{''.join(children)}</{tag}>\n"


def rule(parameters, *children, **attributes):
    return element("TemplateRule", *children, Parameters=parameters, **attributes)


def rules(operator, *children):
    inner = [each if each.startswith("<") else rule(each) for each in children]
    return element("TemplateRules", *inner, operator=operator)


def constraint(expression):
    return element("Constraints", element("Constraint", Expression=expression))


def attribute(name, *children, bind=""):
    return element("AttributeRule", *children, AttributeName=name, RuleID=bind)


def entity(name, *children, bind=""):
    return element("EntityRules", element("EntityRule", *children, EntityName=name, RuleID=bind))


def use(uuid, **attributes):
    return element("Template", ref=uuid, **attributes)


def template(uuid, *children, of="Part", inner=""):
    parts = element("Rules", *children), element("SubTemplates", inner)
    return element("ConceptTemplate", *parts, uuid=uuid, name=uuid, applicableEntity=of)


def requires(level, exchange="x", **attributes):
    one = element("Requirement", requirement=level, exchangeRequirement=exchange, **attributes)
    return element("Requirements", one)


def concept(name, *children, of="part", **attributes):
    return element("Concept", use(of) if of else "", *children, uuid=name, name=name, **attributes)


def root(name, *children, of="Part"):
    return element("ConceptRoot", *children, uuid=name, name=name, applicableRootEntity=of)


def view(*roots, templates=(), exchanges=("x",), settings=""):
    listed = [element("ExchangeRequirement", uuid=name, name=name.upper()) for name in exchanges]
    body = element("ExchangeRequirements", *listed), element("Roots", *roots)
    views = element("Views", element("ModelView", *body, name="Test"))
    return element("mvdXML", settings, element("Templates", *templates), views)


def with_view(command, path, *arguments, **options):
    views = [path, TEMPLATES] if command == "view" else ["--view", path, "--view", TEMPLATES]
    return expressc(command, "--schema", YARD, *views, *arguments, **options)


def census(result):
    """The instances for which each concept is true and false, by its uuid."""
    listed = json.loads(result.stdout)["concepts"]
    return {each["concept"]: (each["true"], each["false"]) for each in listed}
