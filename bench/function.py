"""A process behind a Lambda Runtime API on loopback, and what it costs to run."""

import json
import queue
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, Self

Json = dict[str, Any]


def event(method: str, path: str, body: Json | None = None, headers: dict[str, str] | None = None) -> Json:
    """An HTTP API event in payload format 2.0."""
    http = {"method": method, "path": path, "protocol": "HTTP/1.1", "sourceIp": "192.0.2.1"}
    return {
        "version": "2.0",
        "rawPath": path,
        "rawQueryString": "",
        "headers": {"host": "127.0.0.1", "content-type": "application/json", **(headers or {})},
        "requestContext": {"http": http, "requestId": "0123456789abcdef", "stage": "$default", "timeEpoch": 0},
        "body": None if body is None else json.dumps(body),
        "isBase64Encoded": False,
    }


class Handler(BaseHTTPRequestHandler):
    """Keeps connections open, answers in one packet and logs nothing."""

    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    wbufsize = -1

    def body(self) -> bytes:
        return self.rfile.read(int(self.headers.get("content-length", 0)))

    def answer(self, status: int, body: bytes, headers: dict[str, str]) -> None:
        self.send_response(status)
        for name, value in {**headers, "content-length": str(len(body))}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *args: object) -> None:
        pass


def serve(handler: type[Handler]) -> ThreadingHTTPServer:
    server = ThreadingHTTPServer(("127.0.0.1", 0), handler)
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    return server


@dataclass
class Invocation:
    response: Json
    wall_ms: float

    @property
    def data(self) -> Json:
        data: Json = json.loads(self.response["body"])["data"]
        return data


class Function:
    """The process starts with the first event, so the first invocation is a cold start."""

    def __init__(self, command: list[str], environment: dict[str, str]) -> None:
        events: queue.Queue[bytes | None] = queue.Queue()
        replies: queue.Queue[tuple[bytes, float]] = queue.Queue()

        class RuntimeApi(Handler):
            def do_GET(self) -> None:
                if (waiting := events.get()) is None:
                    self.close_connection = True
                    return
                headers = {"lambda-runtime-aws-request-id": "1", "lambda-runtime-deadline-ms": "9999999999999"}
                self.answer(200, waiting, headers)

            def do_POST(self) -> None:
                reply = (self.body(), time.perf_counter())
                self.answer(202, b"", {})
                self.wfile.flush()
                replies.put(reply)

            def handle(self) -> None:
                try:
                    super().handle()
                except ConnectionError:
                    pass  # The process was ended.

        self.events, self.replies, self.command = events, replies, command
        self.server = serve(RuntimeApi)
        self.environment = {
            **environment,
            "AWS_LAMBDA_RUNTIME_API": f"127.0.0.1:{self.server.server_port}",
            "AWS_LAMBDA_FUNCTION_NAME": "bench",
            "AWS_LAMBDA_FUNCTION_VERSION": "1",
            "AWS_LAMBDA_FUNCTION_MEMORY_SIZE": "256",
        }
        self.log = tempfile.TemporaryFile()  # noqa: SIM115 - closed with the function
        self.process: subprocess.Popen[bytes] | None = None

    def invoke(self, request: Json) -> Invocation:
        encoded = json.dumps(request).encode()
        started = time.perf_counter()
        self.events.put(encoded)
        self.process = self.process or subprocess.Popen(self.command, env=self.environment, stdout=self.log)
        reply, ended = self.replies.get(timeout=30)
        response = json.loads(reply)
        if response.get("statusCode") != 200:
            raise RuntimeError(f"{request['rawPath']} gave {response}")
        return Invocation(response, (ended - started) * 1000)

    @property
    def pid(self) -> int:
        if self.process is None:
            raise RuntimeError("the function has not started")
        return self.process.pid

    def cpu_ms(self) -> float:
        """User and system time of all its threads so far."""
        # Linux's clock id for another process's CPU time, which is far finer than /proc's ticks.
        return time.clock_gettime_ns((~self.pid << 3) | 2) / 1e6

    def peak_mb(self) -> float:
        status = Path(f"/proc/{self.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6

    def log_lines(self) -> list[bytes]:
        self.log.seek(0)
        return self.log.readlines()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self.process:
            self.process.kill()
            self.process.wait()
        self.events.put(None)
        self.server.shutdown()
        self.server.server_close()
        self.log.close()
