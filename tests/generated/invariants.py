#!/usr/bin/python3
"""Properties that need no labels, tried on generated reports and on the samples.

1. `holds` is never true beside an exposure over its limit that the conclusion does not admit.
2. Raise a power or gain, or cut a distance, until the limit is passed: never `consistent`, never `holds`.
3. Change a confirmed number by 30 %: never `consistent`.
4. Order, synonyms, W for mW, added columns and pages, the file's format and page breaks change no status.
5. Blank a header or a result: nothing right becomes `wrong`, and no excess disappears.
"""
import argparse
import re
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from random import Random

import write  # noqa: F401  (puts testdata on the path)
import changes
import subjects
from figures import last_place
from forms import as_pdf
from scoring import GREEN, audit, plain
from typeset.docx import as_docx
from typeset.model import Style
from typeset.text import as_text

SEEDS = 54
FIRST_SEED = 800001  # apart from the low ones, which weights are fitted on
CHANGED_NUMBERS = 3  # in each report


@dataclass
class Trial:
    invariant: int
    subject: str
    change: str
    content: bytes
    breach: object  # of the documents before and after: what is amiss, or nothing
    suffix: str = "txt"


def holds(document):
    return document.get("conclusion", {}).get("holds")


def admits(document):
    return document.get("conclusion", {}).get("stated") == "does_not_comply"


def excesses(document):
    return [each for each in document.get("exposures", []) if each.get("passes") is False]


def statuses(document):
    """By significant digits, which a change of unit or of page leaves alone."""
    return Counter((re.sub(r"\D", "", claim["stated"]).lstrip("0"), claim["status"])
                   for claim in document.get("claims", []))


def holds_beside_excess(document):
    if holds(document) and excesses(document) and not admits(document):
        return f"the conclusion holds although {excesses(document)[0].get('label')} is over its limit"


def is_green(before, after):
    return after["verdict"] in GREEN and f"the verdict is {after['verdict']}"


def excess_unseen(before, after):
    return is_green(before, after) or holds(after) and "the conclusion holds"


def status_changed(before, after):
    def listed(counts):
        return ", ".join(f"{digits} {status}" for digits, status in list(counts)[:4]) or "none"

    old, new = statuses(before), statuses(after)
    if old != new:
        return f"statuses lost: {listed(old - new)}; gained: {listed(new - old)}"
    old, new = ((each["verdict"], holds(each)) for each in (before, after))
    return old != new and f"verdict and holds were {old} and are {new}"


def harm_of_blank_header(before, after):
    """Without a heading an input may be unknown; then it is enough that the report is not passed."""
    blamed = [digits for digits, status in statuses(after) - statuses(before) if status == "wrong"]
    if blamed:
        return f"now wrong: {', '.join(blamed)}"
    return excesses(before) and not admits(before) and excess_unseen(before, after)


def harm_of_blank_result(before, after):
    return harm_of_blank_header(before, after) or excesses(before) and not excesses(after) and "the excess is gone"


def text_of(subject, report):
    return as_text(report, subject.style).encode()


def raised_trials(subject, before, random):
    return [Trial(2, subject.name, change, text_of(subject, report), excess_unseen)
            for change, report in subject.excesses]


def thirty_per_cent_more(claim):
    """None where the digits are too few to show it, or the inputs' own rounding allows it."""
    text = plain(claim["stated"])
    if not re.fullmatch(r"-?\d+(\.\d+)?", text):
        return None
    unit = last_place(text)
    changed = f"{float(text) * 1.3:.{len(text.partition('.')[2])}f}"
    low, high = claim.get("range") or [float(text)] * 2
    if min(low, float(text)) - 2 * unit < float(changed) < max(high, float(text)) + 2 * unit:
        return None
    return changed if "." in claim["stated"] else changed.replace(".", ",")


def number_trials(subject, before, random):
    lines = text_of(subject, subject.report).decode().split("\n")
    confirmed = [claim for claim in before["claims"]
                 if claim["status"] == "ok"] if before["verdict"] == "consistent" else []
    trials = []
    for claim in random.sample(confirmed, len(confirmed)):
        token = re.compile(rf"(?<![\d.,]){re.escape(claim['stated'])}(?![.,]?\d)")
        at, changed = claim["line"] - 1, thirty_per_cent_more(claim)
        if changed and len(token.findall(lines[at])) == 1:
            text = "\n".join([*lines[:at], token.sub(changed, lines[at]), *lines[at + 1:]])
            trials.append(Trial(3, subject.name, f"{claim['stated']} on line {at + 1} made {changed}", text.encode(),
                                is_green))
    return trials[:CHANGED_NUMBERS]


def changed_trials(invariant, subject, random, breaches):
    reports = [(change, change(subject, random), breach) for change, breach in breaches]
    return [Trial(invariant, subject.name, change.__name__.replace("_", " "), text_of(subject, report), breach)
            for change, report, breach in reports if report]


def neutral_trials(subject, before, random):
    return [*changed_trials(4, subject, random, [(change, status_changed) for change in changes.NEUTRAL]),
            Trial(4, subject.name, "as Word", as_docx(subject.report), status_changed, "docx"),
            Trial(4, subject.name, "as PDF", as_pdf(subject.report, Style(size=8)), status_changed, "pdf")]


def blanking_trials(subject, before, random):
    return changed_trials(5, subject, random, [(changes.header_blanked, harm_of_blank_header)] * 2
                          + [(changes.result_blanked, harm_of_blank_result)])


TRIALS = {2: raised_trials, 3: number_trials, 4: neutral_trials, 5: blanking_trials}


def audited(command, folder, files):
    paths = [folder / name for name, _ in files]
    for path, (_, content) in zip(paths, files):
        path.write_bytes(content)
    return list(zip(paths, audit(command, paths)))


def outcomes(command, folder, seeds, wanted):
    """(invariant, subject, change, file, what is amiss) for each trial. The first is tried on every file made."""
    reports = [*map(subjects.sample, subjects.SAMPLES), *(subjects.generated(seed, Random(seed)) for seed in seeds)]
    originals = audited(command, folder, [(f"{each.name}.txt", text_of(each, each.report)) for each in reports])
    before = {subject.name: document for subject, (_, document) in zip(reports, originals)}
    trials = [trial for number, make in TRIALS.items() if number in wanted or 1 in wanted for subject in reports
              for trial in make(subject, before[subject.name], Random(f"{number} {subject.name}"))]
    turns, files = Counter(), []
    for trial in trials:
        turns[trial.subject, trial.invariant] += 1
        files.append((f"{trial.subject}-{trial.invariant}-{turns[trial.subject, trial.invariant]}.{trial.suffix}",
                      trial.content))
    for subject, (path, document) in zip(reports, originals):
        yield 1, subject.name, "unchanged", path, holds_beside_excess(document)
    for trial, (path, document) in zip(trials, audited(command, folder, files)):
        yield 1, trial.subject, trial.change, path, holds_beside_excess(document)
        yield trial.invariant, trial.subject, trial.change, path, trial.breach(before[trial.subject], document)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("command", metavar="BINARY", help="the rfaudit to test")
    parser.add_argument("--seeds", type=int, default=SEEDS, metavar="N", help="how many generated reports")
    parser.add_argument("--only", type=int, choices=range(1, 6), metavar="K", help="only this invariant")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the files there; NAME.txt is the original")
    parser.add_argument("-v", "--verbose", action="store_true", help="count the failures of each kind of change")
    options = parser.parse_args()
    wanted = [options.only] if options.only else range(1, 6)
    tried, failed = Counter(), Counter()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        seeds = range(FIRST_SEED, FIRST_SEED + options.seeds)
        for number, subject, change, path, amiss in outcomes(options.command, folder, seeds, wanted):
            if number not in wanted:
                continue
            kinds = [(number, "")] + [(number, re.sub(r" ?-?[\d.,]+ (made|on) .*", "", change))] * (number in (2, 4, 5))
            tried.update(kinds)
            if amiss:
                failed.update(kinds)
                print(f"invariant {number}, {subject}, {change}: {amiss} ({path if options.keep else path.name})")
    for number, kind in sorted(set(tried) | {(number, "") for number in wanted}):
        if options.verbose or not kind:
            print(f"{'  ' + kind if kind else f'invariant {number}'}: {failed[number, kind]} of {tried[number, kind]} "
                  "failed")
    return 0 if all(tried[number, ""] and not failed[number, ""] for number in wanted) else 1


if __name__ == "__main__":
    sys.exit(main())
