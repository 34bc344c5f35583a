"""Compares XML Schemas by their top-level components."""

import xml.etree.ElementTree as ElementTree


def local(name):
    return name.split("}")[-1]


def essence(element):
    """Leaves out white space, the order of XML attributes and occurrence values of 1."""
    attributes = {
        (key, value)
        for key, value in element.attrib.items()
        if not (key.endswith("Occurs") and value == "1")
    }
    return local(element.tag), sorted(attributes), [essence(child) for child in element]


def components(path):
    found = [each for each in ElementTree.parse(path).getroot() if local(each.tag) != "import"]
    by_name = {(local(each.tag), each.get("name")): essence(each) for each in found}
    assert len(by_name) == len(found), "a component is declared twice"
    return by_name


def differences(path, other):
    ours, theirs = components(path), components(other)
    return {key for key in ours.keys() | theirs.keys() if ours.get(key) != theirs.get(key)}
