"""A scripted editor for `expressc lsp`, which the tests and the benchmark share."""

# ruff: noqa: ANN401  (JSON has no static types)
from __future__ import annotations

import itertools
import json
import re
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any


def position(text: str, offset: int) -> dict[str, int]:
    lines = re.split(r"\r\n|\r|\n", text[:offset])
    units = lines[-1].encode("utf-16-le", "surrogatepass")
    return {"line": len(lines) - 1, "character": len(units) // 2}


def framed(body: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


class Editor:
    """Documents go by their URIs, and places in them by offsets in Python's strings."""

    def __init__(
        self, command: Sequence[str | Path], cwd: Path, env: Mapping[str, str] | None = None
    ) -> None:
        self.server = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=cwd, env=env
        )
        assert self.server.stdin is not None
        assert self.server.stdout is not None
        self.to_server, self.from_server = self.server.stdin, self.server.stdout
        self.numbers = itertools.count(1)
        self.texts: dict[str, str] = {}
        self.diagnostics: dict[str, Any] = {}
        self.shown: list[str] = []

    def write(self, data: bytes) -> None:
        self.to_server.write(data)
        self.to_server.flush()

    def send(self, **message: Any) -> None:
        self.write(framed(json.dumps({"jsonrpc": "2.0", **message}).encode()))

    def receive(self) -> Any:
        """Fails if the server writes anything but messages."""
        header = self.from_server.readline() + self.from_server.readline()
        size = re.fullmatch(rb"Content-Length: (\d+)\r\n\r\n", header)
        if not size:
            raise AssertionError(f"expected a header, found {header!r}")
        message = json.loads(self.from_server.read(int(size[1])).decode())
        if message.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]
        elif message.get("method") == "window/showMessage":
            self.shown.append(message["params"]["message"])
        return message

    def response(self) -> Any:
        while "id" not in (message := self.receive()):
            pass
        return message

    def call(self, method: str, params: Any = None) -> Any:
        self.send(id=next(self.numbers), method=method, params=params)
        return self.response()

    def next_diagnostics(self, uri: str) -> Any:
        while self.receive().get("params", {}).get("uri") != uri:
            pass
        return self.diagnostics[uri]

    def settle(self) -> None:
        """Returns once all earlier messages are handled."""
        self.call("$/nothing")

    def open(self, uri: str, text: str) -> Any:
        self.settle()
        self.texts[uri] = text
        document = {"uri": uri, "languageId": "express", "version": 0, "text": text}
        self.send(method="textDocument/didOpen", params={"textDocument": document})
        return self.next_diagnostics(uri)

    def change(self, uri: str, *changes: Any) -> None:
        document = {"uri": uri, "version": next(self.numbers)}
        params = {"textDocument": document, "contentChanges": changes}
        self.send(method="textDocument/didChange", params=params)

    def edit(self, uri: str, start: int, end: int, added: str) -> None:
        text = self.texts[uri]
        self.texts[uri] = text[:start] + added + text[end:]
        span = {"start": position(text, start), "end": position(text, end)}
        self.change(uri, {"range": span, "text": added})

    def ask(self, method: str, uri: str, offset: int = 0, **more: Any) -> Any:
        place = {"textDocument": {"uri": uri}, "position": position(self.texts[uri], offset)}
        return self.call(f"textDocument/{method}", {**place, **more})["result"]

    def status_line(self, name: str) -> int:
        """A figure that Linux keeps of the server, such as VmRSS."""
        lines = Path(f"/proc/{self.server.pid}/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(f"{name}:"))

    def hang_up(self) -> int:
        """Ends the server's input, and returns its exit status."""
        self.to_server.close()
        while self.from_server.peek(1):  # type: ignore[attr-defined]
            self.receive()
        return self.server.wait()

    def quit(self) -> int:
        self.call("shutdown")
        self.send(method="exit")
        status = self.hang_up()
        self.from_server.close()
        return status
