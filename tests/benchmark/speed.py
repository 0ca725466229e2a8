#!/usr/bin/env python3
"""Time rfaudit beside `pdftotext -layout`, which only extracts, and see how time and memory grow. Not a test.

    tests/benchmark/speed.py folder FOLDER     its PDFs that are no scans: all, the two-page ones, and the longest
    tests/benchmark/speed.py applications FOLDER...   each as one application, without OCR
    tests/benchmark/speed.py scaling           ten times the files, the rows of a table, and the pages of a report

The commands of a comparison take turns, so that a change in the machine's load falls on all alike.
"""
import argparse
import os
import re
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SAMPLE = ROOT / "testdata" / "gateway-mpe.pdf"
Command = list[str | Path]


@dataclass
class Cost:
    seconds: float
    cpu_seconds: float  # user and system, with those of the children
    megabytes: float  # resident, of the largest process

    def __str__(self) -> str:
        return f"{self.seconds * 1000:9.1f} ms {self.cpu_seconds * 1000:9.1f} ms CPU {self.megabytes:5.0f} MB"


def run(commands: list[Command]) -> Cost:
    """The cost of running the commands one after another."""
    peak = 0
    cpu_seconds = 0.0
    start = time.perf_counter()
    for command in commands:
        silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
        child = os.posix_spawnp(command[0], tuple(command), os.environ, file_actions=silence)
        _, status, usage = os.wait4(child, 0)
        # rfaudit's 1 and 3 are verdicts.
        if os.waitstatus_to_exitcode(status) not in (0, 1, 3):
            raise SystemExit(f"failed: {' '.join(map(str, command))}")
        peak = max(peak, usage.ru_maxrss)
        cpu_seconds += usage.ru_utime + usage.ru_stime
    return Cost(time.perf_counter() - start, cpu_seconds, peak / 1024)


def rehearse(commands: list[Command]) -> None:
    """Bring the files into the cache, and make sure that no crash or refusal is about to be timed as an audit."""
    for command in commands:
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            unread = sum(bool(re.search(rb'"verdict": ?"unreadable"', line)) for line in process.stdout or [])
        if unread:
            raise SystemExit(f"{unread} unreadable: {' '.join(map(str, command))}")


def compare(title: str, jobs: dict[str, list[Command]], rounds: int) -> None:
    """Print each job's median cost, and its time as a share of the first's."""
    for commands in jobs.values():
        rehearse(commands)
    costs = [[run(commands) for commands in jobs.values()] for _ in range(rounds)]
    medians = [Cost(statistics.median(cost.seconds for cost in column),
                    statistics.median(cost.cpu_seconds for cost in column), max(cost.megabytes for cost in column))
               for column in zip(*costs)]
    print(title)
    for name, cost in zip(jobs, medians):
        print(f"  {name:30}{cost}  ratio {cost.seconds / medians[0].seconds:.2f},"
              f" of CPU time {cost.cpu_seconds / medians[0].cpu_seconds:.2f}", flush=True)


def audit(binary: Path, path: Path, jobs: int = 1, ocr: str = "auto") -> list[Command]:
    return [[binary, "check", "--ocr", ocr, "--format", "jsonl", "--jobs", str(jobs), path]]


def extract(paths: list[Path]) -> list[Command]:
    return [["pdftotext", "-layout", path, "-"] for path in paths]


def page_count(path: Path) -> int:
    found = re.search(rb"^Pages: +(\d+)", subprocess.run(["pdfinfo", path], capture_output=True).stdout, re.MULTILINE)
    return int(found[1]) if found else 0


def is_scan(path: Path) -> bool:
    """Whether pdftotext finds no word, so that its time is no measure of reading the file."""
    text = subprocess.run(["pdftotext", path, "-"], capture_output=True).stdout
    return not text.split()


def linked_folder(folder: Path, files: list[Path]) -> Path:
    folder.mkdir()
    for index, file in enumerate(files):
        (folder / f"{index:05}.pdf").symlink_to(file.resolve())
    return folder


def time_folder(binary: Path, folder: Path, scratch: Path, rounds: int, singly: bool) -> None:
    pages = {path: page_count(path) for path in sorted(folder.glob("*.pdf")) if not is_scan(path)}
    if not pages:
        raise SystemExit(f"{folder} holds no PDF with text")
    only_pdfs = linked_folder(scratch / "pdfs", list(pages))
    compare(f"{len(pages)} files, {sum(pages.values())} pages",
            {"pdftotext": extract(list(pages)),
             "rfaudit --jobs 1": audit(binary, only_pdfs),
             "rfaudit --jobs 2": audit(binary, only_pdfs, 2),
             "rfaudit --jobs 1 --ocr never": audit(binary, only_pdfs, ocr="never")}, rounds)
    if not singly:
        return
    longest = max(pages, key=lambda path: pages[path])
    for path in [*(path for path in pages if pages[path] == 2), longest]:
        compare(f"{path.name}, {pages[path]} pages", {"pdftotext": extract([path]), "rfaudit": audit(binary, path)},
                rounds if path == longest else 5 * rounds)


def time_application(binary: Path, folder: Path, rounds: int) -> None:
    exhibits = sorted(folder.glob("*.pdf"))
    audits = {f"rfaudit --jobs {jobs}": [[*audit(binary, folder, jobs, "never")[0], "--application"]]
              for jobs in (1, 2)}
    compare(f"{folder.name}: {len(exhibits)} exhibits, {sum(map(page_count, exhibits))} pages",
            {"pdftotext": extract(exhibits), **audits}, rounds)


def table_report(path: Path, rows: int) -> Path:
    lines = ["RF exposure evaluation under 47 CFR 1.1310, at a distance of 20 cm", "",
             "Mode      Frequency (MHz)   Power (dBm)   Power (mW)   Gain (numeric)   Power density (mW/cm2)"]
    for row in range(rows):
        dbm = 10 + row % 100 / 10
        milliwatts = 10 ** (dbm / 10)
        lines.append(f"802.11n   {2412 + row % 50:<18}{dbm:<14.2f}{milliwatts:<13.2f}{'2.00':17}"
                     f"{milliwatts * 2 / 5026.55:.4f}")
    path.write_text("\n".join([*lines, "", "The device complies with the limit of 1.0 mW/cm2.", ""]))
    return path


def repeated_report(path: Path, copies: int) -> Path:
    subprocess.run(["qpdf", "--empty", "--pages", SAMPLE, ",".join(["1-z"] * copies), "--", path], check=True)
    return path


def time_scaling(binary: Path, scratch: Path, rounds: int, size: int) -> None:
    def tenfold(count: int) -> tuple[int, int]:
        return count * size, count * size * 10

    folders = {f"{count} files": linked_folder(scratch / str(count), [SAMPLE] * count) for count in tenfold(20)}
    compare("copies of one report", {name: audit(binary, path, 2) for name, path in folders.items()}, rounds)
    tables = {f"{rows} rows": table_report(scratch / f"{rows}.txt", rows) for rows in tenfold(100)}
    compare("one table", {name: audit(binary, path) for name, path in tables.items()}, rounds)
    reports = {f"its pages {copies} times": repeated_report(scratch / f"{copies}.pdf", copies) for copies in tenfold(5)}
    compare("one report", {name: audit(binary, path) for name, path in reports.items()}, rounds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--binary", type=Path, default=ROOT / "build" / "rfaudit")
    parser.add_argument("--rounds", type=int, default=5)
    modes = parser.add_subparsers(dest="mode", required=True)
    folder = modes.add_parser("folder")
    folder.add_argument("folder", type=Path)
    folder.add_argument("--together", action="store_true", help="time no file alone")
    modes.add_parser("applications").add_argument("folders", type=Path, nargs="+")
    scaling = modes.add_parser("scaling")
    scaling.add_argument("--size", type=int, default=1, help="make every input this many times as large")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.mode == "folder":
            time_folder(arguments.binary, arguments.folder, Path(scratch), arguments.rounds, not arguments.together)
        elif arguments.mode == "applications":
            for each in arguments.folders:
                time_application(arguments.binary, each, arguments.rounds)
        else:
            time_scaling(arguments.binary, Path(scratch), arguments.rounds, arguments.size)


if __name__ == "__main__":
    main()
