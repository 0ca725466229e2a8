#!/usr/bin/python3
"""Scores the built command on generated reports, and fails if a figure is on the wrong side of its threshold."""
import argparse
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from write import format_list, generate, seed_range, write
from scoring import Score, audit, scored

# These are what the engine reaches on the default seeds, and must not get worse. The aim is 97, 92 and 95 %, with no
# false alarm, reversed conclusion or report waved through.
LEAST_CHECKED = 93
LEAST_CAUGHT = 73
LEAST_CLEARED = 80
# For each hundred reports.
MOST_FALSE_ALARMS = 25
MOST_REVERSED = 5
MOST_WAVED_THROUGH = 5

SEEDS = "900001-900200"  # apart from the low ones, which weights are fitted on
FORMAT_TURNS = ["txt", "pdf", "txt", "docx", "txt", "extracted", "txt", "pdf"]


def shortfalls(figures):
    for name, least in (("checked", LEAST_CHECKED), ("caught", LEAST_CAUGHT), ("cleared", LEAST_CLEARED)):
        if figures[name] is not None and figures[name] < least:
            yield f"{name} is under {least} %"
    for name, most in (("false_alarms", MOST_FALSE_ALARMS), ("reversed", MOST_REVERSED),
                       ("waved_through", MOST_WAVED_THROUGH)):
        if figures[name] > most * figures["reports"] / 100:
            yield f"{name} is over {most} in a hundred reports"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", help="the rfaudit to test")
    parser.add_argument("--seeds", type=seed_range, default=SEEDS, metavar="FIRST-LAST")
    parser.add_argument("--formats", type=format_list, default=FORMAT_TURNS, metavar="LIST", help="taken in turn")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the reports and their labels there")
    parser.add_argument("-v", "--verbose", action="count", default=0,
                        help="give the figures of each template, fault and form; twice, list every miss too")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        labelled = [write(folder, generate(seed), options.formats[seed % len(options.formats)])
                    for seed in options.seeds]
        documents = audit(options.command, [folder / labels["file"] for labels in labelled])
    total, groups = Score(), defaultdict(Score)
    for labels, document in zip(labelled, documents):
        score = scored(labels, document)
        total += score
        for group in ("template", "fault", "form"):
            groups[f"{group} {str(labels[group]).partition('+')[0]}"] += score
    if options.verbose > 1:
        print(*total.misses, sep="\n")
    for name in sorted(groups) if options.verbose else []:
        print(f"{name:40} {groups[name]}")
    short = list(shortfalls(total.figures()))
    print(total, *short, sep="\n")
    return 1 if short else 0


if __name__ == "__main__":
    sys.exit(main())
