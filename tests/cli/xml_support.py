"""What the tests of XML share: the test schema's three mappings, and xmllint."""

import re
import shutil
import unittest

from support import ROOT, SHARED, expressc, run

DEPOT = ROOT / "tests/schemas/depot.exp"
SAMPLES = ROOT / "tests/xml"
MAPPINGS = {
    "default": [],
    "configured": ["--config", SAMPLES / "depot.config.xml"],
    "old": ["--config", SAMPLES / "old.config.xml"],
}


def official(schema, config, namespace):
    """A schema, and the options that map it as buildingSMART does."""
    options = ["--config", SHARED / "xml/config" / config, "--namespace", namespace]
    return [SHARED / "schemas/ifc" / schema, *options]


IFC2X3 = official(
    "IFC2X3_TC1.exp", "ifcXML2x3_configuration.xml", "http://www.iai-tech.org/ifcXML/IFC2x3/FINAL"
)
IFC4 = official(
    "IFC4_ADD2_TC1.exp", "IFC4_conf.xml", "http://www.buildingsmart-tech.org/ifc/IFC4/Add2TC1"
)
IFC4X3 = official(
    "IFC4X3_ADD2.exp",
    "IFC4_conf.xml",
    "https://standards.buildingsmart.org/IFC/RELEASE/IFC4/3/ADD2",
)

needs_xmllint = unittest.skipUnless(shutil.which("xmllint"), "xmllint is not installed")


def convert(model, output, *options, status=0):
    return expressc("convert", "--schema", DEPOT, *options, model, "-o", output, status=status)


def records(path):
    return path.read_text().split("DATA;\n")[1].split("ENDSEC;")[0].splitlines()


def valid_among(xsd, documents):
    """Those that xmllint finds valid. Fails if the XML Schema does not load."""
    result = run("xmllint", "--noout", "--nonet", "--huge", "--schema", xsd, *documents)
    assert "failed to compile" not in result.stderr, result.stderr[:2000]
    return [path for path in documents if f"{path} validates" in result.stderr]


def quick_to_load(xsd):
    """An equal XML Schema, whose root takes any declared element after a required header.

    libxml2 takes 15 s to expand a choice among 800 entities.
    """
    text = re.sub(r'<xs:element ref="\w+:Entity"\s*(/>|>\s*</xs:element>)', "<xs:any/>", xsd)
    text = re.sub(r'schemaLocation="[^"]*/ex.xsd"', 'schemaLocation="ex.xsd"', text)
    return text.replace('name="header" minOccurs="0"', 'name="header"')
