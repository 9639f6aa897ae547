"""Menshen's side of the benchmark: a running `menshen dev`, and the requests that are measured."""

import itertools
import json
import subprocess
import urllib.parse
import urllib.request
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

from function import Function, Json, event

PASSWORD = "two door gods keep watch"
SIGNATURE = (
    "AWS4-HMAC-SHA256 Credential=local/20270101/us-east-1/dynamodb/aws4_request, SignedHeaders=host, Signature=0"
)

# Every check runs as it does by default. Only the numbers at which they refuse are out of reach.
SETTINGS = """
captcha = { risky_after = 1000000, risky_after_per_ip = 1000000 }
limits = { sends_per_ip_hour = 1000000, attempts_per_ip_minute = 1000000, sms_per_day = 1000000 }
"""

DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def fetch(url: str, body: Json | None = None, headers: dict[str, str] | None = None) -> Any:
    data = None if body is None else json.dumps(body).encode()
    with DIRECT.open(urllib.request.Request(url, data, headers or {})) as reply:
        return json.load(reply)


class Stack:
    def __init__(self, binaries: Path, directory: Path) -> None:
        self.binaries, self.data = binaries, directory
        directory.mkdir()
        (directory / "settings.toml").write_text(SETTINGS)
        command = [self.binary("menshen"), "dev", "--port", "0", "--data", ".", "--config", "settings.toml"]
        self.process = subprocess.Popen(command, cwd=directory, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        if self.process.stdout is None or not (ready := self.process.stdout.readline()):
            raise RuntimeError("menshen dev did not start")
        self.url = ready.decode().split()[-1]
        self.process.stdout.close()
        lines = (directory / "lambda.env").read_text().splitlines()
        self.environment = dict(line.split("=", 1) for line in lines)
        self.numbers = itertools.count(13_900_000_000)

    def binary(self, name: str) -> str:
        return str(self.binaries / name / "bootstrap")

    def function(self, name: str, endpoint: str | None = None) -> Function:
        return Function([self.binary(name)], self.environment | ({"AWS_ENDPOINT_URL": endpoint} if endpoint else {}))

    def dynamodb(self, operation: str, request: Json) -> Any:
        headers = {
            "content-type": "application/x-amz-json-1.0",
            "x-amz-target": f"DynamoDB_20120810.{operation}",
            "x-amz-date": "20270101T000000Z",
            "authorization": SIGNATURE,
        }
        return fetch(self.environment["AWS_ENDPOINT_URL"], request, headers)

    def code(self, phone: str) -> str:
        return str(fetch(f"{self.url}/dev/messages?to={urllib.parse.quote(phone)}")[0]["code"])

    def import_accounts(self, count: int) -> list[str]:
        """Gives their phones. Each is like an account that has signed in before."""
        phones = [f"+86{next(self.numbers)}" for _ in range(count)]
        file = self.data / "accounts.jsonl"
        file.write_text("\n".join(json.dumps(exported(phone)) for phone in phones))
        subprocess.run([self.binary("menshen"), "import", file, "--data", self.data], check=True, capture_output=True)
        return phones

    def register(self) -> Json:
        """A new account with a password, and its sign-in."""
        phone = f"+86{next(self.numbers)}"
        fetch(f"{self.url}/v1/codes", {"phone": phone, "purpose": "register"})
        form = {"phone": phone, "code": self.code(phone), "password": PASSWORD, "device": device(phone)}
        sign_in: Json = fetch(f"{self.url}/v1/register/personal", form)["data"]
        return sign_in

    def items_of(self, user_id: str) -> list[Json]:
        query = {"KeyConditionExpression": "pk = :pk", "ExpressionAttributeValues": {":pk": {"S": f"user#{user_id}"}}}
        items: list[Json] = self.dynamodb("Query", {"TableName": self.environment["MENSHEN_TABLE"], **query})["Items"]
        return items

    def add_activity(self, user_id: str, count: int) -> None:
        """Copies one of the account's entries under new keys."""
        entry = next(item for item in self.items_of(user_id) if item["sk"]["S"].startswith("activity#"))
        puts = [{"PutRequest": {"Item": {**entry, "sk": {"S": f"activity#{index:024}"}}}} for index in range(count)]
        for start in range(0, count, 25):
            self.dynamodb(
                "BatchWriteItem", {"RequestItems": {self.environment["MENSHEN_TABLE"]: puts[start : start + 25]}}
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()


def exported(phone: str) -> Json:
    profile = {"default_nickname": True, "default_avatar": True}
    account = {"id": str(uuid.uuid4()), "phone": {"address": phone, "verified": True}, "invite_code": phone[-8:]}
    return {"menshenAccount": 1, **account, "profile": profile}


def device(phone: str) -> Json:
    return {"kind": "mobile", "id": f"install-{phone}", "os": "Android 16"}


def send_code(phone: str) -> Json:
    return event("POST", "/v1/codes", {"phone": phone, "purpose": "login", "device": device(phone)})


def login_code(stack: Stack, phone: str) -> Json:
    return event("POST", "/v1/login/code", {"phone": phone, "code": stack.code(phone), "device": device(phone)})


def login_password(phone: str) -> Json:
    return event("POST", "/v1/login/password", {"phone": phone, "password": PASSWORD, "device": device(phone)})


def me(sign_in: Json) -> Json:
    return event("GET", "/v1/me", headers={"authorization": f"Bearer {sign_in['accessToken']}"})


def events(stack: Stack, phones: list[str]) -> dict[str, Callable[[], Json]]:
    """For each binary, a source of events that succeed. Sends and sign-ins by code use up `phones`."""
    sign_in, by_password = stack.register(), stack.register()["user"]["phone"]

    def after_a_send() -> Json:
        phone = phones.pop()
        fetch(f"{stack.url}/v1/codes", {"phone": phone, "purpose": "login"})
        return login_code(stack, phone)

    def refresh() -> Json:
        # An unused token, so that the measured request rotates it.
        sign_in.update(fetch(f"{stack.url}/v1/token/refresh", {"refreshToken": sign_in["refreshToken"]})["data"])
        return event("POST", "/v1/token/refresh", {"refreshToken": sign_in["refreshToken"]})

    return {
        "floor": lambda: event("GET", "/"),
        "send-code": lambda: send_code(phones.pop()),
        "login-code": after_a_send,
        "qr-poll": lambda: event("POST", "/v1/qr/poll", fetch(f"{stack.url}/v1/qr", {})["data"] | {"png": None}),
        "refresh": refresh,
        "me": lambda: me(sign_in),
        "login-password": lambda: login_password(by_password),
    }
