#!/usr/bin/python3
"""Prints the reports of testdata/rounds, and scores the built command on each round."""
import argparse
import json
import sys
import tempfile
from pathlib import Path
from random import Random

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT / "tests" / "generated"), str(ROOT / "testdata")]
import planting  # noqa: E402
from printing import report_of  # noqa: E402
from scoring import GREEN, Score, audit, scored  # noqa: E402


def labelled(folder, options):
    every = [json.loads(path.read_text(encoding="utf-8")) for path in sorted(folder.glob("*.labels.json"))]
    if not every:
        raise SystemExit(f"{folder}: no labels")
    return [(report_of(folder, labels["file"], options.built), labels) for labels in every
            if not options.text_only or labels["file"].endswith(".txt")]


def errors(document):
    return sum(claim["status"] == "wrong" for claim in document.get("claims", []))


def planted_line(command, reports, choose):
    """A planted fault is caught if its copy has more wrong numbers than the unchanged text."""
    with tempfile.TemporaryDirectory() as scratch:
        pairs = []
        for path, labels in reports:
            unchanged = Path(scratch) / f"{path.stem}.txt"
            unchanged.write_text("\f".join(planting.pages_of(path)), encoding="utf-8")
            for text in planting.copies(path, choose(labels["claims"]), Random(path.name)):
                pairs.append((unchanged, Path(scratch) / f"{len(pairs)}.txt"))
                pairs[-1][1].write_text(text, encoding="utf-8")
        paths = sorted({path for pair in pairs for path in pair})
        documents = dict(zip(paths, audit(command, paths)))
    caught = sum(errors(documents[copy]) > errors(documents[unchanged]) for unchanged, copy in pairs)
    waved = sum(documents[copy]["verdict"] in GREEN for _, copy in pairs)
    return f"planted {choose.__name__}={len(pairs)} caught={caught} waved_through={waved}"


def arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", help="the rfaudit to score")
    parser.add_argument("rounds", nargs="*", type=Path, metavar="FOLDER", help="by default, every round")
    parser.add_argument("--built", type=Path, default=ROOT / "build" / "rounds", help="where the PDFs are kept")
    parser.add_argument("--text-only", action="store_true", help="leave out the reports that need printing")
    parser.add_argument("--planted", action="store_true", help="also change one result, or one input, at a time")
    parser.add_argument("--need", nargs="+", default=[], metavar="FIGURE>=N", help="or <=N, over all the rounds")
    parser.add_argument("-v", "--verbose", action="store_true", help="list every miss")
    return parser.parse_args()


def is_met(need, figures):
    name, sign, bound = need.partition(">=" if ">=" in need else "<=")
    return figures[name] >= float(bound) if sign == ">=" else figures[name] <= float(bound)


def main():
    options = arguments()
    total = Score()
    for folder in options.rounds or sorted(path for path in (ROOT / "testdata" / "rounds").iterdir() if path.is_dir()):
        reports = labelled(folder, options)
        documents = audit(options.command, [path for path, _ in reports])
        score = sum((scored(labels, document) for (_, labels), document in zip(reports, documents)), Score())
        print(*score.misses if options.verbose else [], f"{folder.name}: {score}", sep="\n")
        for choose in (planting.results, planting.inputs) if options.planted else ():
            print(f"{folder.name}: {planted_line(options.command, reports, choose)}")
        total += score
    unmet = [need for need in options.need if not is_met(need, total.figures())]
    print(f"all: {total}", *(f"not met: {need}" for need in unmet), sep="\n")
    return 1 if unmet else 0


if __name__ == "__main__":
    sys.exit(main())
