"""How `make ifc` and `make step-schemas` get their files, against a server on loopback."""

import hashlib
import os
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

from support import ROOT, SHARED, TestCase, needs_shared, run

NAMES = ["IFC2X3_TC1.exp", "IFC4_ADD2_TC1.exp", "IFC4X3_ADD2.exp"]
TEMPLATES = ["Pset_IFC2X3.ifc", "Pset_IFC4_ADD2.ifc", "Pset_IFC4X3.ifc"]
STEP_NAMES = ["AP203.exp", "AP203E2.exp", "AP214E3.exp", "AP242.exp"]
SERVED = b"SCHEMA s;\r\nEND_SCHEMA;\r\n"
CHECKSUM = hashlib.sha256(SERVED.replace(b"\r", b"")).hexdigest()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        self.send_response(403 if self.path == "/refusing" else 200)
        self.end_headers()
        self.wfile.write(SERVED if self.path == "/good" else b"<html>")

    def log_message(self, *_):
        pass


class DownloadTest(TestCase):
    def setUp(self):
        super().setUp()
        self.server = HTTPServer(("127.0.0.1", 0), Handler)
        self.server.requests = []
        threading.Thread(target=self.server.serve_forever, args=[0.01]).start()
        self.addCleanup(self.server.server_close)
        self.addCleanup(self.server.shutdown)
        self.site = f"http://127.0.0.1:{self.server.server_port}"
        self.downloads = self.folder / "downloads"

    def make(self, paths, *settings, goal="ifc-schemas", status):
        addresses = " ".join(self.site + path for path in paths)
        rows = [f"{name} {CHECKSUM} {addresses}\n" for name in NAMES + TEMPLATES + STEP_NAMES]
        table = self.write("table", "".join(rows))
        ours = [
            f"BUILD={self.folder}",
            f"IFC_DOWNLOADS={table}",
            f"STEP_DOWNLOADS={table}",
            "IFC_SCHEMAS=",
        ]
        direct = {"no_proxy": "127.0.0.1", "IFC_PSETS": None}
        return run("make", goal, *ours, *settings, status=status, env=direct).stderr

    def test_addresses_are_tried_until_the_checksum_fits(self):
        self.make(["/refusing", "/wrong", "/good", "/unused"], status=0)
        self.assertEqual(self.server.requests, ["/refusing", "/wrong", "/good"] * 3)
        self.assertEqual(sorted(os.listdir(self.downloads)), sorted(NAMES))
        self.assertEqual((self.downloads / NAMES[0]).read_bytes(), SERVED)

    def test_what_is_there_is_not_fetched_again(self):
        self.write(self.downloads / NAMES[0], SERVED)
        self.make(["/good"], status=0)
        self.make(["/good"], status=0)
        self.assertEqual(self.server.requests, ["/good"] * 2)

    def test_a_failure_says_which_files_to_put_where(self):
        advice = self.make(["/refusing", "/wrong"], status=2)
        for text in [*NAMES, str(self.downloads), f"from {self.site}/refusing", "IFC_SCHEMAS=DIR"]:
            self.assertIn(text, advice)
        self.assertEqual(os.listdir(self.downloads), [])

    def test_an_edited_file_is_neither_used_nor_lost(self):
        edited = self.write(self.downloads / NAMES[0], "edited")
        self.assertIn("checksum differs", self.make(["/good"], status=2))
        self.assertEqual(edited.read_text(), "edited")

    def test_a_revision_without_an_address_is_named(self):
        self.assertIn("IFC4X3_ADD9.exp", self.make(["/good"], "IFC4X3=IFC4X3_ADD9.exp", status=2))

    def test_a_given_folder_is_used_and_nothing_is_fetched(self):
        folder = f"IFC_SCHEMAS={self.folder}/my schemas"
        self.assertIn(f"has no {NAMES[0]}", self.make(["/good"], folder, status=2))
        for name in NAMES:
            self.write(f"my schemas/{name}", "")
        self.make(["/good"], folder, status=0)
        self.assertEqual(self.server.requests, [])

    def test_templates_are_downloaded_too(self):
        self.make(["/good"], goal="ifc-psets", status=0)
        self.assertEqual(sorted(os.listdir(self.downloads)), sorted(NAMES + TEMPLATES))

    def test_the_build_goes_on_without_templates(self):
        for name in NAMES:
            self.write(self.downloads / name, SERVED)
        advice = self.make(["/refusing"], goal="ifc-psets", status=0)
        for text in [*TEMPLATES, str(self.downloads), "IFC_PSETS=DIR"]:
            self.assertIn(text, advice)

    def test_templates_come_from_their_own_folder_or_that_of_the_schemas(self):
        for name in NAMES + TEMPLATES[:1]:
            self.write(f"my schemas/{name}", "")
        for name in TEMPLATES:
            self.write(f"my sets/{name}", "")
        schemas, sets = f"IFC_SCHEMAS={self.folder}/my schemas", f"IFC_PSETS={self.folder}/my sets"
        advice = self.make(["/good"], schemas, goal="ifc-psets", status=0)
        self.assertEqual([name in advice for name in TEMPLATES], [False, True, True])
        self.assertEqual(self.make(["/good"], schemas, sets, goal="ifc-psets", status=0), "")
        self.assertEqual(self.server.requests, [])

    def test_step_schemas(self):
        advice = self.make(["/wrong"], goal="step-schemas", status=2)
        for text in [*STEP_NAMES, str(self.downloads), "wrong checksum"]:
            self.assertIn(text, advice)
        self.assertEqual(os.listdir(self.downloads), [])
        self.make(["/refusing", "/good"], goal="step-schemas", status=0)
        self.assertEqual(sorted(os.listdir(self.downloads)), sorted(STEP_NAMES))

    @needs_shared
    def test_the_checksums_are_those_of_the_official_files(self):
        rows = (ROOT / "tools/make/downloads.txt").read_text().splitlines()[1:]
        checksums = dict(row.split()[:2] for row in rows)
        folders = {"schemas/ifc": NAMES, "psets": TEMPLATES, "schemas/step": STEP_NAMES}
        for folder, names in folders.items():
            for name in names:
                content = (SHARED / folder / name).read_bytes().replace(b"\r", b"")
                self.assertEqual(hashlib.sha256(content).hexdigest(), checksums[name], name)
