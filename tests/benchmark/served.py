#!/usr/bin/env python3
"""Time an audit through the HTTP hook beside `pdftotext -layout`, which only extracts. Not a test.

    tests/benchmark/served.py FOLDER...      each two-page PDF in them that is no scan

An audit is timed from opening a new connection to the last byte of its JSON. The two take turns.
"""
import argparse
import http.client
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from urllib.parse import urlsplit

from speed import ROOT, extract, is_scan, page_count, run


def served_seconds(address: str, path: Path) -> float:
    server = urlsplit(address)
    start = time.perf_counter()
    connection = http.client.HTTPConnection(server.netloc)
    connection.request("POST", "/api/v1/check", path.read_bytes(),
                       {"Authorization": "Bearer " + server.query.removeprefix("token=")})
    answer = connection.getresponse()
    result = answer.read()
    seconds = time.perf_counter() - start
    connection.close()
    if answer.status != 200 or b'"verdict":"unreadable"' in result:
        raise SystemExit(f"not audited: {path}")
    return seconds


def compare(address: str, paths: list[Path], rounds: int) -> None:
    ratios = []
    for path in paths:
        turns = [(run(extract([path])).seconds, served_seconds(address, path)) for _ in range(rounds)]
        extracted, served = (1000 * statistics.median(column) for column in zip(*turns))
        ratios.append(served / extracted)
        print(f"{path.name:50} pdftotext {extracted:6.1f} ms  served {served:6.1f} ms  ratio {ratios[-1]:.2f}")
    print(f"{len(paths)} files: median ratio {statistics.median(ratios):.2f}, {sum(r < 1 for r in ratios)} below 1")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--binary", type=Path, default=ROOT / "build" / "rfaudit")
    parser.add_argument("--rounds", type=int, default=25)
    parser.add_argument("folders", type=Path, nargs="+")
    arguments = parser.parse_args()
    paths = [path for folder in arguments.folders for path in sorted(folder.glob("*.pdf"))
             if page_count(path) == 2 and not is_scan(path)]
    if not paths:
        raise SystemExit("there is no two-page PDF with text")
    with tempfile.TemporaryDirectory() as data, subprocess.Popen(
            [arguments.binary, "serve", "--port", "0", "--no-browser"], env={**os.environ, "XDG_DATA_HOME": data},
            stdout=subprocess.PIPE, text=True) as server:
        try:
            compare(next(iter(server.stdout or []), "").strip(), paths, arguments.rounds)
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
