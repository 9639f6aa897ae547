"""Running programs and calling servers."""

import json
import os
import platform
import signal
import socket
import subprocess
import time
import urllib.error
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from email.message import Message
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / ".aws-sam/rehearsal"
EXAMPLE = ROOT / "examples/protected-api/template.yaml"
ARCHITECTURE = "x86_64" if platform.machine() == "x86_64" else "arm64"

Json = dict[str, Any]


@contextmanager
def step(name: str) -> Iterator[None]:
    print(f"==> {name}", flush=True)
    started = time.monotonic()
    yield
    print(f"    {time.monotonic() - started:.0f} s", flush=True)


def run(*command: str | Path, cwd: Path = ROOT, env: dict[str, str] | None = None, status: int = 0) -> str:
    """The output of a command that must end with `status`: its errors too, if that is a failure."""
    done = subprocess.run(command, cwd=cwd, env=os.environ | (env or {}), capture_output=True, text=True, check=False)
    output = done.stdout + done.stderr
    assert done.returncode == status, f"{command} ended with {done.returncode}:\n{output[-6000:]}"
    return output if status else done.stdout


def menshen(*arguments: str | Path, env: dict[str, str] | None = None, status: int = 0) -> str:
    return run(os.environ["MENSHEN"], *arguments, env=env, status=status)


@contextmanager
def background(name: str, *command: str | Path, env: dict[str, str] | None = None) -> Iterator[Path]:
    """Runs a command until the block ends, and gives its log. What the command starts ends with it."""
    log = WORK / f"{name}.log"
    with log.open("w") as file:
        process = subprocess.Popen(
            command, cwd=ROOT, env=os.environ | (env or {}), stdout=file, stderr=file, start_new_session=True
        )
    try:
        yield log
    finally:
        with suppress(subprocess.TimeoutExpired):
            process.terminate()
            process.wait(10)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return int(server.getsockname()[1])


def wait_until(what: str, holds: Callable[[], object], seconds: float = 120) -> None:
    deadline = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < deadline, f"gave up waiting for {what}; the logs are in {WORK}"
        time.sleep(0.1)


def wait_for_port(port: int) -> None:
    def listening() -> bool:
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    wait_until(f"port {port}", listening)


@dataclass
class Reply:
    status: int
    headers: Message
    text: str

    def json(self) -> Any:
        assert self.status == 200, f"{self.status} {self.text}"
        return json.loads(self.text)

    def data(self) -> Json:
        return dict(self.json()["data"] or {})


@dataclass
class Api:
    url: str

    def call(self, route: str, body: Json | None = None, token: str = "", origin: str = "") -> Reply:
        """`route` is a method and a path."""
        method, path = route.split()
        headers = {"content-type": "application/json", "authorization": token and f"Bearer {token}", "origin": origin}
        content = None if body is None else json.dumps(body).encode()
        present = {name: value for name, value in headers.items() if value}
        request = urllib.request.Request(self.url + path, content, present, method=method)
        try:
            reply = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=120)
        except urllib.error.HTTPError as refusal:
            reply = refusal
        with reply:
            return Reply(reply.status, reply.headers, reply.read().decode())
