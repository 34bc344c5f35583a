"""Runs cmocka programs and unittest files side by side, and adds up their results."""

import argparse
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, field
from pathlib import Path

TIMEOUT_SECONDS = 900
TAP_RESULT = re.compile(r"^(not )?ok \d+ (.*)$", re.MULTILINE)


@dataclass
class Outcome:
    name: str
    output: str = ""
    seconds: float = 0
    passed: int = 0
    failed: int = 0
    skipped: list[str] = field(default_factory=list)


def command_for(suite: Path) -> list[str]:
    if suite.suffix == ".py":
        return [sys.executable, "-B", str(Path(__file__).with_name("unittest_tap.py")), str(suite)]
    return [str(suite)]


def run_suite(suite: Path) -> Outcome:
    """Both kinds of suite speak the Test Anything Protocol."""
    outcome = Outcome(f"{suite.parent.name}/{suite.stem}")
    started = time.monotonic()
    try:
        process = subprocess.run(
            command_for(suite),
            env={**os.environ, "CMOCKA_MESSAGE_OUTPUT": "TAP"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=TIMEOUT_SECONDS,
            check=False,
        )
        output, status = process.stdout, process.returncode
    except subprocess.TimeoutExpired as expired:
        output, status = (expired.stdout or b"") + b"\nTimed out.\n", 1
    outcome.output = output.decode(errors="replace")
    outcome.seconds = time.monotonic() - started

    results = TAP_RESULT.findall(outcome.output)
    for negation, description in results:
        if "# SKIP" in description:
            outcome.skipped.append(description.replace("# SKIP", "").strip("- "))
        elif negation:
            outcome.failed += 1
        else:
            outcome.passed += 1
    # A crash, a leak found at exit and a suite with no tests are failures too.
    if not outcome.failed and (status != 0 or not results):
        outcome.failed = 1
        outcome.output += f"\nEnded with status {status} after {len(results)} tests.\n"
    return outcome


def show(outcome: Outcome) -> None:
    verdict = "FAIL" if outcome.failed else "ok"
    print(f"{verdict:4} {outcome.name:40} {outcome.passed:4} passed {outcome.seconds:6.1f} s")
    for description in outcome.skipped:
        print(f"     skipped: {description}")
    if outcome.failed:
        for line in outcome.output.splitlines():
            if not line.startswith("ok "):
                print(f"     {line}")
    sys.stdout.flush()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("suites", type=Path, nargs="*")
    arguments = parser.parse_args()
    if not arguments.suites:
        parser.error("no suite matches; SUITES takes names such as runtime/test_reader or cli/%")

    passed = failed = skipped = 0
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for future in as_completed([pool.submit(run_suite, suite) for suite in arguments.suites]):
            outcome = future.result()
            show(outcome)
            passed += outcome.passed
            failed += outcome.failed
            skipped += len(outcome.skipped)
    print(f"{passed} passed, {failed} failed, {skipped} skipped")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
