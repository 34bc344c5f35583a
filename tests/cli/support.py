"""What the end-to-end tests share: paths, running programs, and validators for schemas."""

import contextlib
import fcntl
import hashlib
import json
import os
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("EXPRESSC_BUILD", "build")
SHARED = (ROOT / os.environ.get("EXPRESSC_SHARED", "../shared")).resolve()
EXPRESSC = BUILD / "expressc"
SUBSTRUCTURE = ROOT / "express/substructure.exp"
GOOD_MODEL = ROOT / "express/examples/good.spf"
FAULTY_MODEL = ROOT / "express/examples/faulty.spf"

# What `make test CC=... CFLAGS=...` was given, so that sanitizers reach generated code too.
CC = shlex.split(os.environ.get("CC", "cc"))
CFLAGS = shlex.split(os.environ.get("CFLAGS", ""))
# It must bring the same sanitizers as CC.
CXX = shutil.which("clang++" if "clang" in CC[-1] else "c++")
STRICT = ["-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Werror"]

needs_shared = unittest.skipUnless(
    (SHARED / "schemas").is_dir(), "EXPRESSC_SHARED names no folder of official schemas and models"
)


def environment(**changes):
    """All tests share one cache in the build folder. A value of None removes a variable."""
    outer_make = dict.fromkeys(["MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES", "BUILD"])
    ours = {"XDG_CACHE_HOME": BUILD / "test-cache", "EXPRESSC_INSTALL": "no"}
    merged = {**os.environ, **outer_make, **ours, **changes}
    return {name: str(value) for name, value in merged.items() if value is not None}


def run(*command, status=None, env=None, cwd=ROOT, stdin=b"", timeout=600):
    """Runs a program, and fails unless it ends with `status`, if given. Its output is text."""
    words = [str(word) for word in command]
    result = subprocess.run(
        words,
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        env=environment(**(env or {})),
        cwd=cwd,
        timeout=timeout,
        check=False,
    )
    result.stdout = result.stdout.decode(errors="replace")
    result.stderr = result.stderr.decode(errors="replace")
    if status is not None and result.returncode != status:
        raise AssertionError(
            f"{shlex.join(words)} ended with {result.returncode}, not {status}:\n"
            f"{result.stdout[-3000:]}{result.stderr[-3000:]}"
        )
    return result


def expressc(*arguments, **options):
    return run(EXPRESSC, *arguments, **options)


@contextlib.contextmanager
def shared_file(folder, key):
    """A path that is the same for equal keys, held by one suite at a time."""
    path = BUILD / folder / hashlib.sha256(repr(key).encode()).hexdigest()[:16]
    path.parent.mkdir(exist_ok=True)
    with path.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield path


def validator(*arguments, env=None):
    """The path of the validator that `expressc build ARGUMENTS` makes. Suites share the work."""
    with shared_file("test-validators", [*map(str, arguments), env]) as path:
        expressc("build", *arguments, "-o", path, env=env, status=0)
    return path


def compile_amalgamated(folder, flags=(*STRICT, *CFLAGS, "-O0")):
    """Puts an object file beside each C file. Suites share the work on the runtime."""
    command = [*CC, *flags, "-c"]
    runtime = folder / "expressc.c"
    key = [command, runtime.read_bytes(), runtime.with_suffix(".h").read_bytes()]
    with shared_file("test-runtimes", key) as path:
        if not path.exists():
            run(*command, runtime, cwd=folder, status=0)
            shutil.copy(runtime.with_suffix(".o"), path)
        shutil.copy(path, runtime.with_suffix(".o"))
    for source in set(folder.glob("*.c")) - {runtime}:
        run(*command, source, cwd=folder, status=0)


def ifc_validate(*arguments, **options):
    """Runs the ifc-validate that `make test` builds from the shared folder: see `needs_shared`."""
    return run(BUILD / "ifc-validate", *arguments, **options)


def findings(result):
    """The findings for the only model of a run with `--format json`."""
    (report,) = json.loads(result.stdout)["files"]
    return report["findings"]


def errors(result):
    """Those that are errors, as (kind, rule, instance)."""
    return [
        (finding["kind"], finding["rule"], finding["instance"])
        for finding in findings(result)
        if finding["severity"] == "error"
    ]


def spf(schema, data):
    """The text of a model with a valid header, around the records in `data`."""
    return (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
        "FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');\n"
        f"FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n"
    )


class TestCase(unittest.TestCase):
    """Gives each test an empty folder, `self.folder`."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="expressc-test-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path
