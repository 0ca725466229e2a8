#!/usr/bin/python3
"""Audits generated reports with the built command. A right one must have every number confirmed and no error; in one
with a planted slip, that number alone must be called wrong."""
import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[2] / "testdata"))
from compose import FORMS, generate  # noqa: E402

BATCH = 100


def faults_of_right(case, document):
    confirmed = Counter(claim["stated"] for claim in document["claims"] if claim["status"] == "ok")
    if unconfirmed := Counter(case.claims) - confirmed:
        yield "not confirmed: " + " ".join(unconfirmed.elements())
    for finding in document["findings"]:
        if finding["severity"] == "error":
            yield "false alarm: " + finding["message"]
    if document["verdict"] != "consistent":
        yield "verdict: " + document["verdict"]


def faults_of_planted(case, document):
    wrong = [claim["stated"] for claim in document["claims"] if claim["status"] == "wrong"]
    if wrong != [case.slip]:
        yield f"planted {case.slip}, blamed {' '.join(wrong) or 'nothing'}"


def audit(command, cases, folder):
    """Gives each case with its faults."""
    paths = [folder / case.name for case in cases]
    for case, path in zip(cases, paths):
        path.write_bytes(case.content())
    run = subprocess.run([command, "check", "--format", "json", *paths], capture_output=True, text=True)
    if not run.stdout:
        sys.exit(f"{command} gave no result: {run.stderr}")
    documents = {document["path"]: document for document in json.loads(run.stdout)["documents"]}
    for case, path in zip(cases, paths):
        yield case, list((faults_of_planted if case.slip else faults_of_right)(case, documents[str(path)]))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", help="the rfaudit to test")
    parser.add_argument("--first", type=int, default=1, help="the first seed")
    parser.add_argument("--seeds", type=int, default=150, help="how many; each gives a right and a planted report")
    parser.add_argument("--form", choices=sorted(set(FORMS)), help="only this form, in place of a random one")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the reports there")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.seeds)
    failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for start in range(0, len(seeds), BATCH):
            cases = [generate(seed, planted, options.form)
                     for seed in seeds[start:start + BATCH] for planted in (False, True)]
            for case, faults in audit(options.command, cases, folder):
                failed += bool(faults)
                for fault in faults:
                    print(f"{case.name}: {fault}")
    print(f"{2 * len(seeds) - failed} of {2 * len(seeds)} reports were judged rightly")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
