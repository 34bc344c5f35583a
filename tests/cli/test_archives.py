"""Models in ZIP archives and gzip files."""

import gzip
import io
import json
import struct
import unittest.mock
import zipfile
import zlib

from support import (
    FAULTY_MODEL,
    GOOD_MODEL,
    SHARED,
    SUBSTRUCTURE,
    TestCase,
    ifc_validate,
    needs_shared,
    run,
    validator,
)

MODEL = FAULTY_MODEL.read_bytes()
GOOD = GOOD_MODEL.read_bytes()


class Pipe(io.BytesIO):
    """Makes zipfile write sizes after the data, as a program that streams does."""

    def seek(self, *_):
        raise OSError


def zipped(members, method=zipfile.ZIP_DEFLATED, stream=io.BytesIO, comment=b""):
    output = stream()
    with zipfile.ZipFile(output, "w", method) as archive:
        archive.comment = comment
        for name, content in members.items():
            archive.writestr(name, content)
    return output.getvalue()


def patched(archive, offset, form, value):
    """With one field changed in the first entry of the directory."""
    changed = bytearray(archive)
    struct.pack_into(form, changed, archive.index(b"PK\1\2") + offset, value)
    return bytes(changed)


class Archives(TestCase):
    def setUp(self):
        super().setUp()
        self.program = validator(SUBSTRUCTURE)

    def report(self, content, status):
        """The same from a file, whatever its name, and from a pipe."""
        reports = []
        for path in (self.write("model.bin", content), "-"):
            result = run(self.program, "--format", "json", path, stdin=content, status=status)
            reports.append({**json.loads(result.stdout)["files"][0], "path": None})
        self.assertEqual(*reports)
        return reports[0]

    def assert_reads(self, content, member=None, plain=MODEL):
        report = self.report(content, status=1)
        self.assertEqual(report.pop("member", None), member)
        self.assertEqual(report, self.report(plain, status=1))

    def assert_refused(self, content, message):
        self.assertIn(message, self.report(content, status=2)["failure"])

    def test_gzip(self):
        self.assert_reads(gzip.compress(MODEL))
        self.assert_reads(gzip.compress(MODEL[:500]) + gzip.compress(MODEL[500:]) + bytes(512))

    def test_damaged_gzip(self):
        packed = gzip.compress(GOOD)
        self.assert_refused(packed[:-4], "cut off")
        self.assert_refused(packed[:-8] + bytes(4) + packed[-4:], "damaged")
        self.assert_refused(packed + b"more", "other data follows")
        self.assert_refused(gzip.compress(b""), "empty")

    def test_zip(self):
        for options in ({}, {"method": zipfile.ZIP_STORED}, {"stream": Pipe}):
            self.assert_reads(zipped({"a.ifc": MODEL}, **options), "a.ifc")
        self.assert_reads(zipped({"a.ifc": MODEL}, comment=b"PK\5\6" + 40 * b"x"), "a.ifc")

    def test_zip64(self):
        with unittest.mock.patch("zipfile.ZIP64_LIMIT", 8):
            archive = zipped({"notes.txt": "Drawn from the survey", "a.ifc": MODEL})
        self.assertIn(b"PK\6\6", archive)
        self.assert_reads(archive, "a.ifc")

    def test_model_is_found_by_its_content(self):
        members = {
            "textures/": "",
            "__MACOSX/._a.ifc": b"\0\5\x16\7",
            "readme.ifc": "ISO-10303-21 is the format of the model.",
            "index.xml": "<index/>",
            "library/door.ifc": GOOD,
            "modèle": MODEL,
        }
        self.assert_reads(zipped(members), "modèle")
        self.assert_reads(zipped({"export/a.ifc": MODEL}), "export/a.ifc")

    def test_model_is_the_one_whose_schema_is_known(self):
        other = GOOD.replace(b"SUBSTRUCTURE", b"PUMPS")
        self.assert_reads(zipped({"a.ifc": MODEL, "b.stp": other}), "a.ifc")
        self.assert_reads(zipped({"b.stp": other, "c.stp": other, "a.ifc": MODEL}), "a.ifc")
        self.assert_refused(zipped({"b.stp": other, "a": GOOD, "c": GOOD}), "'a' and 'c'")
        self.assert_refused(zipped({"b.stp": other, "c.stp": other}), "several models")
        self.assert_reads(zipped({"b.stp": other, "parts/a.ifc": MODEL}), "parts/a.ifc")
        self.assert_reads(zipped({"ISO-10303.p21": other, "a.ifc": MODEL}), "a.ifc")
        self.assert_refused(zipped({"b.stp": other, "x/a": GOOD, "y/c": GOOD}), "'x/a' and 'y/c'")

    def test_imposed_schema_serves_the_highest_member(self):
        other = MODEL.replace(b"SUBSTRUCTURE", b"PUMPS")
        path = self.write("a.zip", zipped({"parts/a.ifc": GOOD, "b.stp": other}))
        result = run(self.program, "--use-schema", "substructure", path, status=1)
        self.assertIn(" in b.stp;", result.stdout)

    def test_refusal_names_the_member(self):
        other = GOOD.replace(b"SUBSTRUCTURE", b"PUMPS")
        self.assert_refused(zipped({"x/c.stp": other, "b.stp": other}), "in 'b.stp': unknown sch")
        self.assert_refused(zipped({"a.ifc": GOOD[:40]}), "in 'a.ifc': the file is cut off")

    def test_zipped_folder_reads_as_its_content(self):
        root = "d/ISO-10303.p21"
        self.assert_reads(zipped({"d/x.ifc": GOOD, root: MODEL}), root)
        self.assert_reads(zipped({"d/e/ISO-10303.p21": GOOD, "d/x.ifc": MODEL}), "d/x.ifc")
        for beside in ("e/x.ifc", "dd/e/x.ifc"):
            self.assert_refused(zipped({root: GOOD, beside: GOOD}), "several models")

    def test_root_of_edition_3(self):
        for top, root in (("", "ISO-10303.p21"), ("./", "./iso-10303.P21")):
            self.assert_reads(zipped({top + "a.p21": GOOD, root: MODEL, top + "b": GOOD}), root)
        archive = zipped({"ISO-10303.p21": MODEL, "a.stp": GOOD})
        self.assert_refused(patched(archive, 10, "<H", 14), "method 14")

    def test_dots_and_slashes_before_a_name_are_no_folder(self):
        for top in ("./a.ifc", "/a.ifc", ".\\a.ifc", ".//./a.ifc"):
            self.assert_reads(zipped({"./x/b.ifc": GOOD, top: MODEL, ".x/c.ifc": GOOD}), top)
            self.assert_reads(zipped({top: GOOD, "b.ifc": MODEL}), "b.ifc")

    def test_names_are_given_in_utf8(self):
        def named(name, extra=b""):
            member = zipfile.ZipInfo(len(name) * "~")
            member.extra = extra
            return zipped({member: MODEL}).replace(len(name) * b"~", name)

        upper_half = bytes(range(128, 256))
        for name in (b"Br\x81cke.ifc", upper_half[:64], upper_half[64:]):
            self.assert_reads(named(name), name.decode("cp437"))
        self.assert_reads(named("Brücke.ifc".encode()), "Brücke.ifc")
        self.assert_reads(named(150 * "é".encode()), 98 * "é")
        local = "Мост.ifc".encode("cp866")
        field = struct.pack("<BI", 1, zlib.crc32(local)) + "Мост.ifc".encode()
        self.assert_reads(named(local, struct.pack("<HH", 0x7075, len(field)) + field), "Мост.ifc")

    def test_model_may_start_as_a_plain_file_may(self):
        for model in (
            MODEL.decode().encode("utf-16"),
            b"\xef\xbb\xbf\r\n/* Exported */ iso-10303-21" + MODEL[12:],
        ):
            self.assert_reads(zipped({"a.ifc": model}), "a.ifc", plain=model)

    def test_sarif_places_are_those_of_the_plain_text(self):
        def places(content):
            result = run(self.program, "--format", "sarif", self.write("m", content), status=1)
            results = json.loads(result.stdout)["runs"][0]["results"]
            return [
                (each["locations"], each["partialFingerprints"])
                for each in results
                if each["level"] == "error"
            ]

        record = f"/*{2_000_000 * ' '}*/\n#999=FOOTING('柱😀',7,$,$,.USERDEFINED.,$);\n"
        text = MODEL.decode().replace("DATA;\n", "DATA;\n" + record)
        plain, wide = text.encode(), text.encode("utf-16")
        expected = places(plain)
        regions = [each["physicalLocation"]["region"] for (each,), _ in expected]
        self.assertIn([19, 20], [[each["startColumn"], each["endColumn"]] for each in regions])
        archive = zipped({"parts/b.ifc": GOOD, "a.ifc": plain})
        for content in (wide, archive, gzip.compress(plain), zipped({"a.ifc": wide})):
            self.assertEqual(places(content), expected)

    def test_large_model(self):
        points = "".join(f"#{n}=POINT(({n}.,0.));\n" for n in range(1000, 100_000))
        model = MODEL.replace(b"DATA;\n", b"DATA;\n" + points.encode())
        self.assert_reads(zipped({"a.ifc": model}), "a.ifc", plain=model)

    def test_zip_without_one_model(self):
        self.assert_refused(zipped({}), "holds no STEP physical file")
        self.assert_refused(
            zipped({"a.ifcXML": "<?xml?>"}), "in 'a.ifcXML': line 1: the XML is not"
        )
        self.assert_refused(zipped({"a.ifc": GOOD, "b.ifc": GOOD}), "'a.ifc' and 'b.ifc'")

    def test_zip_that_cannot_be_unpacked(self):
        archive = zipped({"a.ifc": GOOD})
        self.assert_refused(patched(archive, 8, "<H", 1), "'a.ifc' in the ZIP archive is encrypted")
        self.assert_refused(patched(archive, 10, "<H", 14), "method 14")
        self.assert_refused(patched(archive, 16, "<I", 0), "CRC")
        self.assert_refused(patched(archive, 20, "<I", 1 << 30), "runs past its end")
        self.assert_refused(patched(archive, 24, "<I", len(GOOD) - 1), "size")
        self.assert_refused(patched(archive, 42, "<I", 7), "not where the directory puts it")
        self.assert_refused(archive[:-30], "cut off")

    def test_unreadable_model_is_not_passed_over_for_a_lesser_one(self):
        for other in ("library/door.ifc", "door.IFC"):
            archive = zipped({"a.ifc": MODEL, other: GOOD})
            self.assert_refused(patched(archive, 8, "<H", 1), "'a.ifc' in the ZIP archive is encr")
            self.assert_refused(patched(archive, 10, "<H", 14), "method 14")
            self.assert_refused(patched(archive, 20, "<I", 3), "damaged")

    def test_unreadable_attachment_is_passed_over(self):
        for attachment in ("brick.png", "library/door.ifc"):
            archive = zipped({attachment: GOOD, "a.ifc": MODEL})
            self.assert_reads(patched(archive, 10, "<H", 14), "a.ifc")

    def test_unpacked_size_has_a_limit(self):
        self.assert_refused(patched(zipped({"a.ifc": GOOD}), 24, "<I", 1 << 31), "limit, 512 MiB")

    def test_no_damage_makes_a_faulty_model_pass(self):
        models = []
        for archive in (zipped({"a.ifc": MODEL}), gzip.compress(MODEL)):
            for place in range(len(archive)):
                flipped = bytearray(archive)
                flipped[place] ^= 0xFF
                for content in (archive[:place], flipped):
                    models.append(self.write(str(len(models)), content).name)
        result = run(self.program, "--format", "jsonl", *models, cwd=self.folder, status=2)
        reports = list(map(json.loads, result.stdout.splitlines()))
        self.assertEqual(len(reports), len(models))
        self.assertEqual([r for r in reports if "failure" not in r and r["errors"] != 8], [])


@needs_shared
class RealArchives(TestCase):
    def test_give_the_findings_of_their_models(self):
        for name in ("4walls1floorSite.ifczip", "SmallModelIfc4.ifczip"):
            path = SHARED / "corpus/quirks" / name
            (packed,) = json.loads(ifc_validate("--format", "json", path).stdout)["files"]
            with zipfile.ZipFile(path) as archive:
                model = archive.read(packed.pop("member"))
            (plain,) = json.loads(ifc_validate("--format=json", "-", stdin=model).stdout)["files"]
            self.assertGreater(plain["instances"], 0)
            self.assertEqual({**packed, "path": "-"}, plain)

    def test_zipped_xml_is_read(self):
        result = ifc_validate(
            "--format=json", SHARED / "corpus/quirks/HelloWallXml.ifczip", status=0
        )
        (file,) = json.loads(result.stdout)["files"]
        self.assertTrue(file["member"].lower().endswith(".ifcxml"))
        self.assertGreater(file["instances"], 0)
