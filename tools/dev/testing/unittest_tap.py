"""Runs one unittest file, and reports in the Test Anything Protocol as cmocka does."""

import sys
import unittest
from pathlib import Path


class Result(unittest.TestResult):
    def __init__(self) -> None:
        super().__init__()
        self.passed: list[unittest.TestCase] = []

    def addSuccess(self, test: unittest.TestCase) -> None:
        self.passed.append(test)


def main() -> int:
    path = Path(sys.argv[1])
    result = Result()
    unittest.defaultTestLoader.discover(str(path.parent), path.name).run(result)

    lines = [("ok", test.id()) for test in result.passed]
    lines += [("ok", f"{test.id()} # SKIP ({why})") for test, why in result.skipped]
    lines += [("ok", f"{test.id()} # SKIP (known to fail)") for test, _ in result.expectedFailures]
    lines += [("not ok", f"{test.id()} passed unexpectedly") for test in result.unexpectedSuccesses]
    for test, trace in result.errors + result.failures:
        lines.append(("not ok", "\n# ".join([test.id(), *trace.splitlines()])))
    for number, (verdict, description) in enumerate(lines, 1):
        print(f"{verdict} {number} - {description}")
    return 0 if result.wasSuccessful() else 1


if __name__ == "__main__":
    sys.exit(main())
