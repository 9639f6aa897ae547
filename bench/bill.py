"""The monthly bill for a million active users, from counted units and measured time."""

import json
import re
import urllib.error
import urllib.request
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from function import Handler, Json, serve
from stack import DIRECT, Stack

USERS = 1_000_000
SIGN_INS, REFRESHES, ACCOUNT_READS = 4, 60, 20

# US dollars, in us-east-1.
PER_REQUEST = (1.00 + 0.20) / 1e6
PER_GB_SECOND = 0.0000133334
PER_WRITE_UNIT, PER_READ_UNIT = 0.625 / 1e6, 0.125 / 1e6
PER_LOG_GB = 0.50 + 0.03
PER_STORED_GB = 0.25 + 0.20
PER_SENT_GB, FREE_SENT_GB = 0.09, 100
PER_SECRET, PER_SECRET_READ = 0.40, 0.05 / 1e4
PER_METRIC_OR_ALARM = 0.30

# What cannot be measured without AWS.
TABLE_CALL_MS, SEND_MS, STREAM_MS = 10, 200, 50
ONE_CORE_MB = 1769
REPLY_HEADER_BYTES, GATEWAY_LINE_BYTES, LINE_OVERHEAD_BYTES = 300, 165, 26
WARM_INSTANCES, METRICS_AND_ALARMS = 20, 20
ITEM_OVERHEAD_BYTES, MONTHS_OF_ACTIVITY, DEVICES = 100, 6, 2

ROUND_TRIPS = {"me": 1, "refresh": 2, "send-code": 2, "login-code": 3, "login-password": 3}


@dataclass
class Usage:
    """Of one warm request."""

    cpu_ms: float
    read_units: float
    write_units: float
    log_bytes: float
    reply_bytes: float


class Meter:
    """A proxy in front of the table that adds up the capacity which the table reports."""

    def __init__(self, stack: Stack) -> None:
        self.reads: list[float] = []
        self.writes: list[float] = []
        meter, upstream = self, stack.environment["AWS_ENDPOINT_URL"]

        class Proxy(Handler):
            def do_POST(self) -> None:
                body, target = self.body(), self.headers.get("x-amz-target", "")
                if is_table := target.startswith("DynamoDB"):
                    body = json.dumps(json.loads(body) | {"ReturnConsumedCapacity": "TOTAL"}).encode()
                headers = {name: value for name, value in self.headers.items() if name.lower() != "content-length"}
                try:
                    reply = DIRECT.open(urllib.request.Request(upstream + self.path, body, headers))
                except urllib.error.HTTPError as refusal:
                    reply = refusal
                answer = reply.read()
                if is_table:
                    meter.count(target, json.loads(answer))
                self.answer(reply.status, answer, {"content-type": reply.headers["content-type"]})

        self.url = f"http://127.0.0.1:{serve(Proxy).server_port}"

    def count(self, target: str, reply: Json) -> None:
        # A write whose condition fails reports nothing, and is charged all the same.
        consumed = reply.get("ConsumedCapacity", {"CapacityUnits": 1})
        units = sum(entry["CapacityUnits"] for entry in (consumed if isinstance(consumed, list) else [consumed]))
        (self.reads if "Get" in target or "Query" in target else self.writes).append(units)

    def take(self) -> tuple[float, float]:
        totals = sum(self.reads), sum(self.writes)
        self.reads.clear()
        self.writes.clear()
        return totals


def memory_mb(binary: str) -> int:
    template = (Path(__file__).parent.parent / "template.yaml").read_text()
    entry = template.split(f"Binary: {binary} ")[1].split("\n\n")[0]
    return int(re.findall(r"MemorySize: (\d+)", entry + template)[0])


def usage_of(stack: Stack, binary: str, next_event: Callable[[], Json], cpu_ms: float) -> Usage:
    meter = Meter(stack)
    with stack.function(binary, meter.url) as function:
        function.invoke(next_event())
        meter.take()
        logged = len(function.log_lines())
        reply = function.invoke(next_event()).response["body"]
        lines = [len(line) for line in function.log_lines()[logged:]] + [GATEWAY_LINE_BYTES]
    return Usage(cpu_ms, *meter.take(), sum(lines) + len(lines) * LINE_OVERHEAD_BYTES, len(reply.encode()))


def billed_bytes(value: Json) -> int:
    """DynamoDB's rule for a value's size, with a number counted by its digits, which is more."""
    ((kind, content),) = value.items()
    if kind == "M":
        return 3 + sum(1 + len(name) + billed_bytes(inner) for name, inner in content.items())
    if kind == "L":
        return 3 + sum(1 + billed_bytes(inner) for inner in content)
    return len(content.encode()) if isinstance(content, str) else 1


def stored_bytes(stack: Stack, user_id: str) -> float:
    """One account with its claims, sign-ins and activity."""
    items = stack.items_of(user_id)
    sizes = {item["sk"]["S"].split("#")[0]: billed_bytes({"M": item}) + ITEM_OVERHEAD_BYTES for item in items}
    # Twice for the index, and once more for the claims.
    return float(3 * sizes["user"] + DEVICES * sizes["session"] + SIGN_INS * MONTHS_OF_ACTIVITY * sizes["activity"])


def request_costs(binary: str, usage: Usage) -> dict[str, float]:
    memory = memory_mb(binary)
    waiting_ms = ROUND_TRIPS[binary] * TABLE_CALL_MS + (SEND_MS if binary == "send-code" else 0)
    billed_ms = usage.cpu_ms * max(1, ONE_CORE_MB / memory) + waiting_ms
    return {
        "requests": PER_REQUEST,
        "compute": billed_ms / 1000 * memory / 1024 * PER_GB_SECOND,
        "table writes": usage.write_units * PER_WRITE_UNIT,
        "table reads": usage.read_units * PER_READ_UNIT,
        "logs": usage.log_bytes / 2**30 * PER_LOG_GB,
        "transfer": (usage.reply_bytes + REPLY_HEADER_BYTES) / 2**30 * PER_SENT_GB,
    }


def monthly(usages: dict[str, Usage], bytes_per_user: float) -> dict[str, float]:
    """The bill by item, with every sign-in made in the dearer of the two ways."""
    costs = {binary: request_costs(binary, usage) for binary, usage in usages.items()}
    ways = [["send-code", "login-code"], ["login-password"]]
    dearer = max(ways, key=lambda way: sum(sum(costs[binary].values()) for binary in way))
    counts = {"refresh": REFRESHES, "me": ACCOUNT_READS} | dict.fromkeys(dearer, SIGN_INS)
    bill = {item: USERS * sum(count * costs[binary][item] for binary, count in counts.items()) for item in costs["me"]}
    # At worst, each sign-in is a batch of its own that updates one daily counter.
    stream_batch = 0.20 / 1e6 + STREAM_MS / 1000 * 0.25 * PER_GB_SECOND + 2 * PER_WRITE_UNIT
    return bill | {
        "transfer": max(0, bill["transfer"] - FREE_SENT_GB * PER_SENT_GB),
        "stream": USERS * SIGN_INS * stream_batch,
        "storage and backups": USERS * bytes_per_user / 2**30 * PER_STORED_GB,
        "secrets": 2 * PER_SECRET + WARM_INSTANCES * 30 * 24 * 60 * PER_SECRET_READ,
        "metrics and alarms": METRICS_AND_ALARMS * PER_METRIC_OR_ALARM,
    }
