"""Measures Menshen, the floor and Better Auth in one run, and prints one table. Started by `bench/run`."""

import argparse
import random
import subprocess
import tempfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import median

import bill
import peer
import stack as ours
from function import Function, Json

COLD_ROUNDS, WARM_ROUNDS, HASH_ROUNDS = 41, 200, 61
CPU_BLOCKS, CPU_BLOCK = 11, 30
COLD_BINARIES = ["send-code", "login-code", "qr-poll", "refresh", "me"]
# For both sides' databases, so that no figure is the disk's.
IN_MEMORY = "/dev/shm"
COGNITO_DOLLARS = 14_850

Events = dict[str, Callable[[], Json]]


@dataclass
class Row:
    figure: str
    measured: str
    target: str = ""
    holds: bool | None = None

    def __str__(self) -> str:
        verdict = {True: "yes", False: "**no**", None: ""}[self.holds]
        return f"| {self.figure} | {self.measured} | {self.target} | {verdict} |"


def medians(rounds: int, trials: dict[str, Callable[[], float]]) -> dict[str, float]:
    """Takes the trials in turn, so that a busy moment touches all, and shuffled, since one warms up the next."""
    results = [{name: trials[name]() for name in random.sample(list(trials), len(trials))} for _ in range(rounds)]
    return {name: median(result[name] for result in results) for name in trials}


def cold_starts(stack: ours.Stack, events: Events, other: peer.Peer) -> Iterator[Row]:
    def cold(binary: str) -> float:
        with stack.function(binary) as function:
            return function.invoke(events[binary]()).wall_ms

    def cold_peer() -> float:
        with other.function() as function:
            return other.check_session(function)

    trials: dict[str, Callable[[], float]] = {binary: partial(cold, binary) for binary in ["floor", *COLD_BINARIES]}
    times = medians(COLD_ROUNDS, trials | {"peer": cold_peer})
    yield Row("Start to first reply: the floor, Better Auth", f"{times['floor']:.1f} ms, {times['peer']:.0f} ms")
    for binary in COLD_BINARIES:
        over_floor, sooner = times[binary] / times["floor"], times["peer"] / times[binary]
        measured = f"{times[binary]:.1f} ms: {over_floor:.2f} × the floor, {sooner:.1f} × sooner"
        yield Row(f"Start to first reply: `{binary}`", measured, "≤ 2 ×, ≥ 10 ×", over_floor <= 2 and sooner >= 10)


def password(stack: ours.Stack, events: Events, function: Function, other: Function) -> Iterator[Row]:
    pipe = subprocess.PIPE
    with subprocess.Popen([stack.binary("bare-hash")], stdin=pipe, stdout=pipe, text=True, bufsize=1) as hasher:

        def bare() -> float:
            print(ours.PASSWORD, file=hasher.stdin)
            return float(hasher.stdout.readline() if hasher.stdout else "")

        times = medians(
            HASH_ROUNDS,
            {
                "bare": bare,
                "ours": lambda: function.invoke(events["login-password"]()).wall_ms,
                "peer": lambda: peer.sign_in_by_password(other),
            },
        )
    over_hash, faster = times["ours"] / times["bare"], times["peer"] / times["ours"]
    yield Row(
        "One bare Argon2id hash; Better Auth's password sign-in", f"{times['bare']:.1f} ms; {times['peer']:.0f} ms"
    )
    measured = f"{times['ours']:.1f} ms: {over_hash:.2f} × the hash, {faster:.1f} × faster"
    yield Row("Warm password sign-in", measured, "≤ 1.3 ×, ≥ 3 ×", over_hash <= 1.3 and faster >= 3)


def cpu_ms(function: Function, work: Callable[[], object], rounds: int) -> float:
    before = function.cpu_ms()
    for _ in range(rounds):
        work()
    return (function.cpu_ms() - before) / rounds


def cpu_times(events: Events, functions: dict[str, Function], other: peer.Peer, theirs: Function) -> dict[str, float]:
    def invoke(binary: str) -> None:
        functions[binary].invoke(events[binary]())

    trials: dict[str, Callable[[], float]] = {
        binary: partial(cpu_ms, function, partial(invoke, binary), 5 if binary == "login-password" else CPU_BLOCK)
        for binary, function in functions.items()
    }
    trials["peer session"] = partial(cpu_ms, theirs, partial(other.check_session, theirs), CPU_BLOCK)
    trials["peer code"] = partial(cpu_ms, theirs, partial(peer.sign_in_by_code, theirs), CPU_BLOCK)
    # Thrown away, so that Node's compiler has done its work.
    medians(CPU_BLOCKS // 2, trials)
    return medians(CPU_BLOCKS, trials)


def processor(times: dict[str, float]) -> Iterator[Row]:
    yield Row("CPU time, the warm floor", f"{times['floor']:.2f} ms")
    for figure, own, theirs in [
        ("warm `me`", times["me"], times["peer session"]),
        ("a code sent and used", times["send-code"] + times["login-code"], times["peer code"]),
    ]:
        measured = f"{own:.2f} ms against {theirs:.2f} ms: {own / theirs:.2f} ×"
        yield Row(f"CPU time, {figure}", measured, "≤ 0.33 ×", own <= theirs / 3)


def sizes(stack: ours.Stack, functions: dict[str, Function], other: Function) -> Iterator[Row]:
    plain = max(functions[binary].peak_mb() for binary in COLD_BINARIES)
    hashing = functions["login-password"].peak_mb()
    measured = f"{plain:.0f} MB; {hashing:.0f} MB (Better Auth: {other.peak_mb():.0f} MB)"
    yield Row("Peak memory; with a password hash", measured, "≤ 32 MB; ≤ 64 MB", plain <= 32 and hashing <= 64)
    names = [file.stem for file in (Path(__file__).parent.parent / "functions/src/bin").iterdir()]
    megabytes, name = max((len(zlib.compress(Path(stack.binary(name)).read_bytes())) / 1e6, name) for name in names)
    yield Row("Largest zipped function", f"{megabytes:.1f} MB (`{name}`)", "≤ 8 MB", megabytes <= 8)


def growth(small: ours.Stack, large: ours.Stack, accounts: int) -> Iterator[Row]:
    def spread_events(stack: ours.Stack, count: int) -> Events:
        return ours.events(stack, stack.import_accounts(count)[:: count // WARM_ROUNDS])

    large_events, small_events = spread_events(large, accounts), spread_events(small, accounts // 10)
    new, busy = small.register(), small.register()
    small.add_activity(busy["user"]["id"], accounts // 10)
    with small.function("login-code") as few, large.function("login-code") as many, small.function("me") as me:
        trials: dict[str, Callable[[], float]] = {
            "few": lambda: few.invoke(small_events["login-code"]()).wall_ms,
            "many": lambda: many.invoke(large_events["login-code"]()).wall_ms,
            "new": lambda: me.invoke(ours.me(new)).wall_ms,
            "busy": lambda: me.invoke(ours.me(busy)).wall_ms,
        }
        times = medians(WARM_ROUNDS, trials)
    for figure, more, less in [
        (f"Sign-in with {accounts:,} accounts against {accounts // 10:,}", times["many"], times["few"]),
        (f"`me` with {accounts // 10:,} activity entries against a new account", times["busy"], times["new"]),
    ]:
        yield Row(figure, f"{more:.2f} ms against {less:.2f} ms: {more / less:.2f} ×", "≤ 1.2 ×", more <= 1.2 * less)


def money(stack: ours.Stack, usages: dict[str, bill.Usage]) -> Iterator[Row]:
    units = [f"`{binary}` {usage.read_units:g} + {usage.write_units:g}" for binary, usage in usages.items()]
    yield Row("Read + write units", ", ".join(units))
    items = bill.monthly(usages, bill.stored_bytes(stack, stack.register()["user"]["id"]))
    total, most = sum(items.values()), COGNITO_DOLLARS / 50
    measured = f"${total:.0f}: " + ", ".join(f"{item} ${dollars:.0f}" for item, dollars in items.items())
    yield Row("A month of a million active users", measured, f"≤ ${most:.0f}", total <= most)


def rows(binaries: Path, bundle: Path, accounts: int) -> Iterator[Row]:
    with ExitStack() as running:
        scratch = Path(running.enter_context(tempfile.TemporaryDirectory(dir=IN_MEMORY)))
        stack, small, large = (running.enter_context(ours.Stack(binaries, scratch / name)) for name in "abc")
        events, other = ours.events(stack, stack.import_accounts(2000)), peer.Peer(bundle, scratch)
        yield from cold_starts(stack, events, other)

        functions = {binary: running.enter_context(stack.function(binary)) for binary in events}
        for binary, function in functions.items():
            function.invoke(events[binary]())
        warm_peer = running.enter_context(other.function())
        yield from password(stack, events, functions["login-password"], warm_peer)
        times = cpu_times(events, functions, other, warm_peer)
        yield from processor(times)
        yield from sizes(stack, functions, warm_peer)
        usages = {binary: bill.usage_of(stack, binary, events[binary], times[binary]) for binary in bill.ROUND_TRIPS}
        yield from growth(small, large, accounts)
        yield from money(stack, usages)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binaries", type=Path, help="a folder of NAME/bootstrap, as cargo-lambda leaves it")
    parser.add_argument("peer", type=Path, help="Better Auth's bundle")
    parser.add_argument("--accounts", type=int, default=100_000, help="in the large table; at least 2,000")
    arguments = parser.parse_args()
    print("| Figure | Measured | Target | Holds |\n|---|---|---|---|")
    for row in rows(arguments.binaries.resolve(), arguments.peer.resolve(), arguments.accounts):
        print(row, flush=True)


if __name__ == "__main__":
    main()
