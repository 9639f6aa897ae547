"""The monthly bill for a million active users, from counted units and measured time."""

import json
import re
import urllib.error
import urllib.request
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
PER_SENT_GB = 0.09
PER_SECRET, PER_SECRET_READ = 0.40, 0.05 / 1e4
PER_METRIC_OR_ALARM = 0.30

# What cannot be measured without AWS.
TABLE_CALL_MS, SEND_MS, STREAM_MS = 10, 200, 50
ONE_CORE_MB = 1769
REPLY_HEADER_BYTES = 300
WARM_INSTANCES, METRICS_AND_ALARMS = 20, 20
ITEM_OVERHEAD_BYTES, MONTHS_OF_ACTIVITY, DEVICES = 100, 6, 2

ROUND_TRIPS = {"me": 1, "refresh": 2, "send-code": 2, "login-code": 3, "login-password": 3}


@dataclass
class Usage:
    """Of one warm request."""

    cpu_ms: float = 0
    read_units: float = 0
    write_units: float = 0
    log_bytes: float = 0
    reply_bytes: float = 0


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


def stored_bytes(stack: Stack, user_id: str) -> float:
    """One account with its claims, sign-ins and activity. DynamoDB's JSON is larger than what it bills."""
    sizes = {
        item["sk"]["S"].split("#")[0]: len(json.dumps(item)) + ITEM_OVERHEAD_BYTES for item in stack.items_of(user_id)
    }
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
        "stream": USERS * SIGN_INS * stream_batch,
        "storage and backups": USERS * bytes_per_user / 2**30 * PER_STORED_GB,
        "secrets": 2 * PER_SECRET + WARM_INSTANCES * 30 * 24 * 60 * PER_SECRET_READ,
        "metrics and alarms": METRICS_AND_ALARMS * PER_METRIC_OR_ALARM,
    }
