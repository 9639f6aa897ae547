#!/usr/bin/env python3
"""Times `menshen import` on 10,000 and 100,000 rows, and measures its peak memory.

Each run has a new table, served by `menshen dev`, so that the importer's memory is its own.
Usage: bench/import.py PATH_TO_MENSHEN [ROWS ROWS]
"""

import hashlib
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

MOST_MEMORY_MB = 200
# Ten times the rows may take twelve times as long.
MOST_SLOWDOWN = 1.2


def write_rows(path: Path, count: int) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.write("id,email,passwordHash,nickname,createdAt,coins\n")
        for index in range(count):
            digest = hashlib.sha256(str(index).encode()).hexdigest()
            file.write(f"{index},user{index}@example.com,{digest},用户{index},2019/7/8 13:30,{index}.50\n")


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(menshen: str, count: int) -> tuple[float, float]:
    """Seconds and peak megabytes."""
    cpu_before = cpu_seconds()
    with tempfile.TemporaryDirectory() as folder:
        rows, data = Path(folder, "rows.csv"), Path(folder, "data")
        write_rows(rows, count)
        with subprocess.Popen([menshen, "dev", "--port", "0", "--data", data], stdout=subprocess.PIPE) as dev:
            try:
                if dev.stdout is None or not dev.stdout.readline():
                    sys.exit("menshen dev did not start")
                started = time.monotonic()
                with subprocess.Popen(
                    [menshen, "import", rows, "--data", data], stdout=subprocess.PIPE, text=True
                ) as run:
                    report = run.stdout.read() if run.stdout else ""
                    _, _, usage = os.wait4(run.pid, 0)
                seconds = time.monotonic() - started
            finally:
                dev.terminate()
    if f"\n{count} imported, 0 already there, 0 refused" not in report:
        sys.exit(f"the import did not finish:\n{report}")
    megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    cpu = cpu_seconds() - cpu_before
    print(f"{count:>9,} rows: {seconds:.1f} s, {cpu:.1f} s of CPU with the table's, {megabytes:.0f} MB", flush=True)
    return seconds, megabytes


def main() -> None:
    if len(sys.argv) not in (2, 4):
        sys.exit(__doc__)
    few, many = map(int, sys.argv[2:] or (10_000, 100_000))
    (short, _), (long, megabytes) = measure(sys.argv[1], few), measure(sys.argv[1], many)
    print(f"{many / few:g} times the rows took {long / short:.1f} times as long")
    if long / short > MOST_SLOWDOWN * many / few or megabytes > MOST_MEMORY_MB:
        sys.exit("over the budget")


if __name__ == "__main__":
    main()
