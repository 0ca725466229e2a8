"""Holds what rfaudit says of reports against their labels."""
import json
import math
import subprocess
from collections import Counter
from dataclasses import dataclass, field

from figures import last_place

GREEN = ("consistent", "nothing_to_check")
BATCH = 500


def audit(command, paths):
    """The command's document for each path, in order."""
    documents = {}
    for start in range(0, len(paths), BATCH):
        run = subprocess.run([command, "check", "--format", "json", *paths[start:start + BATCH]], capture_output=True)
        if not run.stdout:
            raise SystemExit(f"{command} gave no result: {run.stderr.decode(errors='replace')}")
        documents |= {document["path"]: document for document in json.loads(run.stdout)["documents"]}
    return [documents[str(path)] for path in paths]


def plain(stated):
    """A printed number as Python reads it. A comma is a decimal one unless a point follows."""
    return stated.replace(",", "" if "." in stated else ".")


def is_about(claim, label):
    return claim["page"] == label["page"] and math.isclose(claim["value"], float(plain(label["stated"])), rel_tol=1e-9)


def agrees(claim, label):
    """The same judgement, reached by arithmetic that lands near the label's."""
    if label["status"] == "wrong":
        return claim["status"] == "wrong"
    if claim["status"] not in ("ok", "rounding") or claim.get("recomputed") is None:
        return False
    return math.isclose(claim["recomputed"], label["recomputed"], rel_tol=0.1,
                        abs_tol=2 * last_place(plain(label["stated"])))


@dataclass
class Score:
    counts: Counter = field(default_factory=Counter)
    misses: list = field(default_factory=list)

    def __add__(self, other):
        return Score(self.counts + other.counts, self.misses + other.misses)

    def expect(self, what, is_met, miss):
        self.counts[what, "tried"] += 1
        self.counts[what, "met"] += is_met
        self.misses += [miss] * (not is_met)

    def forbid(self, what, has_happened, miss):
        self.counts[what] += has_happened
        self.misses += [miss] * has_happened

    def share(self, what):
        tried = self.counts[what, "tried"]
        return round(100 * self.counts[what, "met"] / tried, 1) if tried else None

    def figures(self):
        """Shares are in per cent, and None where there was nothing to try."""
        return {"reports": self.counts["reports"],
                **{what: self.share(what) for what in ("checked", "caught", "cleared")},
                **{what: self.counts[what] for what in ("false_alarms", "reversed", "waved_through")}}


def score_claims(score, labels, claims):
    free = list(claims)
    for label in (label for label in labels if not label.get("repeat")):
        match = next((claim for claim in free if is_about(claim, label) and agrees(claim, label)), None)
        if match:
            free.remove(match)
        miss = f"page {label['page']}: {label['stated']} is {label['status']} ({label['how']}), and was not found so"
        score.expect("checked", bool(match), miss)
        if label["status"] == "wrong":
            score.counts["caught", "tried"] += 1
            score.counts["caught", "met"] += bool(match)
    wrong = [label for label in labels if label["status"] == "wrong"]
    for claim in (claim for claim in free if claim["status"] == "wrong"):
        score.forbid("false_alarms",
                     not any(label["stated"] == claim["stated"] or is_about(claim, label) for label in wrong),
                     f"page {claim['page']}: false alarm over {claim['stated']}")


def scored(labels, document):
    """The score of one report."""
    score = Score(Counter(reports=1))
    score_claims(score, labels["claims"], document.get("claims", []))
    holds, verdict = labels["conclusion_holds"], document["verdict"]
    if holds is not None:
        score.forbid("reversed", document.get("conclusion", {}).get("holds") is (not holds),
                     f"the conclusion {'holds' if holds else 'fails'}, and was judged the other way")
    if holds is False or any(label["status"] == "wrong" for label in labels["claims"]):
        score.forbid("waved_through", verdict in GREEN, f"waved through as {verdict}")
    elif labels["claims"]:
        has_error = any(finding["severity"] == "error" for finding in document.get("findings", []))
        score.expect("cleared", verdict in ("consistent", "discrepancies") and not has_error, f"not cleared: {verdict}")
    score.misses = [f"{labels['file']} ({labels['template']}, {labels['fault'] or 'sound'}): {miss}"
                    for miss in score.misses]
    return score
