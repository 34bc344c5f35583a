"""Sites from file:// in headless Chromium."""

from browser import Browser
from site_pages import TRAP, dead_links, make_site, trapped_inputs
from support import BUILD, SHARED, SUBSTRUCTURE, TestCase, needs_shared

RESULTS = "[...document.querySelectorAll('#results:not([hidden]) a b')].map(b => b.textContent)"
ADDRESSES = """[...document.querySelectorAll('a')].map(
    a => new URL(a.href.baseVal ?? a.href, location).href)"""


class BrowserTest(TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def setUp(self):
        super().setUp()
        self.site = self.folder / "site"
        self.browser.look(1280, 800, "light")
        self.browser.faults.clear()

    def tearDown(self):
        self.assertEqual(self.browser.faults, [])
        self.assertEqual([url for url in self.browser.requests if url[:5] != "file:"], [])

    def search(self, query):
        self.browser.open(self.site / "index.html")
        self.browser.press("/", "/")
        self.browser.type(query)
        return self.browser.value(RESULTS)

    def follow_first_result(self):
        self.browser.load_by(lambda: self.browser.press("Enter", "\r"))

    def is_shown(self, selector):
        return self.browser.value(f"document.querySelector('{selector}').checkVisibility()")

    def assert_fits(self, page):
        self.browser.open(page)
        self.browser.value("for (const d of document.querySelectorAll('details')) d.open = true")
        overflow = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
        self.assertEqual(self.browser.value(overflow), 0, page.name)

    def test_no_link_is_dead(self):
        make_site(self.site, "--schema", SUBSTRUCTURE, "--previous", SUBSTRUCTURE)
        wanted, found = set(), set()
        for page in self.site.glob("*.html"):
            self.browser.open(page)
            wanted |= set(self.browser.value(ADDRESSES))
            ids = self.browser.value("[...document.querySelectorAll('[id]')].map(e => e.id)")
            self.assertEqual(len(ids), len(set(ids)), page.name)
            found |= {page.as_uri(), *(f"{page.as_uri()}#{name}" for name in ids)}
        self.assertIn((self.site / "Pile.html").as_uri() + "#attribute-Cap", wanted)
        self.assertEqual(wanted - found, set())

    def test_search(self):
        make_site(self.site, "--schema", SUBSTRUCTURE)
        self.assertEqual(self.search("pile")[:3], ["Pile", "PileKind", "PileType"])
        self.assertEqual(self.search("pile type")[0], "PileType")
        self.assertEqual(self.search("deck move"), ["Bearing"])
        self.assertEqual(self.search("(no such.*"), [])
        self.assertEqual(self.search("toeisin"), ["Pile.ToeIsInStratum"])
        self.follow_first_result()
        target = self.browser.value("document.querySelector(':target').id")
        self.assertEqual(target, "rule-ToeIsInStratum")
        self.search("pile")
        for key in ["ArrowDown", "ArrowDown"]:
            self.browser.press(key)
        self.assertIn("PileKind", self.browser.value("document.activeElement.textContent"))
        self.browser.press("Escape")
        self.assertEqual(self.browser.value(RESULTS), [])

    def test_inherited_attributes_are_folded(self):
        make_site(self.site, "--schema", SUBSTRUCTURE)
        self.browser.open(self.site / "Pile.html")
        self.assertTrue(self.is_shown("#attribute-Cap"))
        self.assertFalse(self.is_shown(".attributes tr"))
        self.browser.value("document.querySelector('#section-Attributes button').click()")
        self.assertTrue(self.is_shown(".attributes tr"))

    def test_text_stays_text(self):
        make_site(self.site, *trapped_inputs(self.write))
        for page in self.site.glob("*.html"):
            self.browser.open(page, "?q=<script>")
            self.assertIn(TRAP, self.browser.value(RESULTS))
            signs = "[window.trapped, document.images.length, document.scripts.length]"
            self.assertEqual(self.browser.value(signs), [None, 0, 2], page.name)
        self.browser.open(self.site / "thing.html")
        self.assertEqual(self.browser.value("document.querySelector('.lead').innerText"), TRAP)

    def test_narrow_and_dark(self):
        make_site(self.site, "--schema", SUBSTRUCTURE)
        for scheme, is_dark in [("light", False), ("dark", True)]:
            self.browser.look(360, 700, scheme)
            for name in ["index", "Element", "PileKind", "GroundProfile", "entity-tree"]:
                self.assert_fits(self.site / f"{name}.html")
            paper = self.browser.value("getComputedStyle(document.body).backgroundColor")
            self.assertEqual(int(paper[4:].split(",")[0]) < 128, is_dark)

    @needs_shared
    def test_a_long_form_of_step(self):
        make_site(self.site, "--schema", SHARED / "schemas/step/AP214E3.exp")
        self.assertEqual(dead_links(self.site), [])
        self.assertEqual(self.search("advanced face")[0], "advanced_face")

    @needs_shared
    def test_the_site_of_ifc(self):
        self.site = BUILD / "ifc-doc"
        self.assertEqual(dead_links(self.site), [])
        self.assertEqual(self.search("Pset_PileCommon")[0], "Pset_PileCommon")
        self.follow_first_result()
        self.assertTrue(self.is_shown("#table-Pset_PileCommon table"))
        self.browser.look(360, 700, "light")
        for name in ["IfcPile", "IfcElement", "changes-since-IFC4", "concept-Body-Geometry"]:
            self.assert_fits(self.site / f"{name}.html")
