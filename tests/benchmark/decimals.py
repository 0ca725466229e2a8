#!/usr/bin/env python3
"""Count how many of the decimal numbers that pdftotext finds on each page the PDF reader finds on that page.

    tests/benchmark/decimals.py [--misses] FILE.pdf...
"""
import argparse
import re
import subprocess
from collections import Counter
from pathlib import Path

DECIMAL = re.compile(r"[0-9]+\.[0-9]+")


def output(*command: str | Path) -> str:
    return subprocess.run(command, capture_output=True, check=True).stdout.decode(errors="replace")


def missed(path: Path, dump_pages: Path) -> tuple[int, list[tuple[int, str]]]:
    """How many decimals pdftotext finds, and the page and text of each that the reader does not."""
    theirs = output("pdftotext", "-layout", path, "-").split("\f")
    ours = re.split(r"^=== page .*$", output(dump_pages, "--untidied", path), flags=re.MULTILINE)[1:]
    misses = []
    for page, (their_text, our_text) in enumerate(zip(theirs, ours + [""] * len(theirs)), 1):
        absent = Counter(DECIMAL.findall(their_text)) - Counter(DECIMAL.findall(our_text))
        misses += [(page, number) for number in absent.elements()]
    return len(DECIMAL.findall("\f".join(theirs))), misses


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--misses", action="store_true", help="list each missed number with its page")
    parser.add_argument("--dump-pages", type=Path, default=Path("build/tests/dump_pages"))
    arguments = parser.parse_args()
    total = lost = 0
    worst = 100.0
    for path in arguments.files:
        count, misses = missed(path, arguments.dump_pages)
        total, lost = total + count, lost + len(misses)
        if misses:
            share = 100 - 100 * len(misses) / count
            worst = min(worst, share)
            print(f"{path.name}: {count - len(misses)} of {count} ({share:.2f} %)", *(misses * arguments.misses))
    print(f"{total - lost} of {total} in {len(arguments.files)} files; the lowest share in one file is {worst:.2f} %")


if __name__ == "__main__":
    main()
