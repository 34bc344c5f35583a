"""Reads the pages that `expressc doc` wrote."""

import html
import json
import re

from support import expressc

# In every place where a user's text reaches a page.
TRAP = '<script>window.trapped=1</script><img src=x onerror="window.trapped=1"> &amp; %s'


def make_site(folder, *arguments, **options):
    return expressc("doc", *arguments, "-o", folder, **{"status": 0, **options})


def words(markup):
    """The text that a reader sees, with single spaces."""
    markup = re.sub(r"</?(a|b|code|span)\b[^>]*>", "", markup)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


def sections(path):
    """The markup of each section by its title, and under "" of what stands before them."""
    parts = re.split(r"<section[^>]*>\n<h2>(.*)</h2>", path.read_text().partition("<main>")[2])
    return dict(zip(["", *map(html.unescape, parts[1::2])], parts[::2], strict=True))


def links(markup):
    return re.findall(r'<[^>]*(?:href|src)="([^"]*)"', markup)


def groups(markup):
    """Each group that folds, as (name, count, whether it is open)."""
    found = re.findall(r'<details class="group"([^>]*)><summary>(.*?) <span[^>]*>\((\d+)', markup)
    return [(words(name), int(count), " open" in flags) for flags, name, count in found]


def search_index(folder):
    return json.loads((folder / "search-index.js").read_text().partition(" = ")[2])


def dead_links(folder):
    """Those of all pages and of the search."""
    anchors, wanted = {}, set()
    for path in folder.iterdir():
        text = path.read_text() if path.suffix == ".html" else ""
        anchors[path.name] = {"", *re.findall(r' id="([^"]*)"', text)}
        wanted |= {path.name + link if link[:1] == "#" else link for link in links(text)}
    for _, _, address, _, *members in search_index(folder):
        wanted |= {address, *(address + member[2] for member in members)}
    return sorted(
        link for link in wanted if link.partition("#")[2] not in anchors.get(link.split("#")[0], ())
    )


def trapped_inputs(write):
    """The options for a site with TRAP in remarks, strings, a view, tables and a file's name."""
    schema = f"""(* {TRAP} *) SCHEMA s;
        (* {TRAP} *) TYPE kind = ENUMERATION OF (one); END_TYPE; (*"kind.one" {TRAP} *)
        (* {TRAP} *) ENTITY thing;
          names : LIST [1:LENGTH('</svg>{TRAP}')] OF STRING; -- {TRAP}
        WHERE (* {TRAP} *) safe : names[1] <> '{TRAP}'; END_ENTITY; END_SCHEMA;"""
    quoted = html.escape(TRAP)
    said = f"<Definitions><Definition><Body>{html.escape(quoted)}{quoted}</Body></Definition>"
    view = f"""<mvdXML><Templates><ConceptTemplate uuid="t" name="{quoted}">{said}</Definitions>
        </ConceptTemplate></Templates><Views><ModelView name="{quoted}"><Roots>
        <ConceptRoot applicableRootEntity="thing"><Concepts><Concept name="{quoted}">
        <Template ref="t"/><TemplateRules><TemplateRule Parameters="{quoted}"/></TemplateRules>
        </Concept></Concepts></ConceptRoot></Roots></ModelView></Views></mvdXML>"""
    pages = [{"declaration": "thing", "note": TRAP}]
    table = {"name": TRAP, "description": TRAP, "pages": pages, "rows": [[TRAP, TRAP]]}
    tables = {"sections": [{"title": TRAP, "columns": [TRAP, TRAP], "tables": [table]}]}
    return [
        *["--schema", write("<img src=x>.exp", schema)],
        *["--previous", write("<img src=y>.exp", schema.replace("<> '", "= '"))],
        *["--view", write("view.mvdxml", view)],
        *["--tables", write("tables.json", json.dumps(tables))],
    ]
