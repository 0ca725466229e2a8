"""Holds what rfaudit says of reports against their labels."""
import json
import math
import re
import subprocess
from collections import Counter
from dataclasses import dataclass, field

from figures import last_place

GREEN = ("consistent", "nothing_to_check")
BATCH = 500
FAULTS = ("false_alarms", "reversed", "waved_through", "wrong_corrections", "wrong_warnings")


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
    stated = re.sub(r" ?[x×*] ?10\^?", "e", stated.replace("−", "-").replace("–", "-")).replace(" ", "")
    return stated.replace(",", "" if "." in stated else ".")


def is_about(claim, label):
    value = label["value"] if "value" in label else float(plain(label["stated"]))
    return claim["page"] == label["page"] and math.isclose(claim["value"], value, rel_tol=1e-9)


def lands_near(claim, label):
    return math.isclose(claim["recomputed"], label["recomputed"], rel_tol=0.1,
                        abs_tol=2 * last_place(plain(label["stated"])))


def agrees(claim, label):
    """The same judgement, reached by arithmetic that lands near the label's."""
    if label["status"] == "wrong":
        return claim["status"] == "wrong"
    return claim["status"] in ("ok", "rounding") and claim.get("recomputed") is not None and lands_near(claim, label)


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
                **{what: self.counts[what] for what in FAULTS}}

    def __str__(self):
        return " ".join(f"{name}={'-' if value is None else value}" for name, value in self.figures().items())


def score_claims(score, labels, claims):
    free = list(claims)
    for label in (label for label in labels if not label.get("repeat") and label["status"] != "unverifiable"):
        match = next((claim for claim in free if is_about(claim, label) and agrees(claim, label)), None)
        if match:
            free.remove(match)
        miss = f"page {label['page']}: {label['stated']} is {label['status']} ({label['how']}), and was not found so"
        score.expect("checked", bool(match), miss)
        if label["status"] == "wrong":
            score.counts["caught", "tried"] += 1
            score.counts["caught", "met"] += bool(match)
            score.forbid("wrong_corrections", bool(match) and not lands_near(match, label),
                         f"page {label['page']}: {label['stated']} was not corrected to {label['recomputed']}")
    wrong = [label for label in labels if label["status"] == "wrong"]
    for claim in (claim for claim in free if claim["status"] == "wrong"):
        score.forbid("false_alarms",
                     not any(label["stated"] == claim["stated"] or is_about(claim, label) for label in wrong),
                     f"page {claim['page']}: false alarm over {claim['stated']}")


def score_warnings(score, labels, document):
    """Those that question a number which is not at fault, or an exposure in a report that complies."""
    for finding in (finding for finding in document.get("findings", []) if finding["severity"] == "warning"):
        if finding.get("claim") is not None:
            claim = document["claims"][finding["claim"]]
            is_wrong = not any(label["status"] != "ok" and is_about(claim, label) for label in labels["claims"])
        else:
            is_wrong = finding["rule"].startswith("conclusion.") and labels["conclusion_holds"] is True
        score.forbid("wrong_warnings", is_wrong, f"page {finding['page']}: warns that {finding['message']}")


def scored(labels, document):
    """The score of one report."""
    score = Score(Counter(reports=1))
    score_claims(score, labels["claims"], document.get("claims", []))
    score_warnings(score, labels, document)
    holds, verdict = labels["conclusion_holds"], document["verdict"]
    if holds is not None:
        score.forbid("reversed", document.get("conclusion", {}).get("holds") is (not holds),
                     f"the conclusion {'holds' if holds else 'fails'}, and was judged the other way")
    if holds is False or any(label["status"] == "wrong" for label in labels["claims"]):
        score.forbid("waved_through", verdict in GREEN, f"waved through as {verdict}")
    elif labels["claims"]:
        has_error = any(finding["severity"] == "error" for finding in document.get("findings", []))
        score.expect("cleared", verdict in ("consistent", "discrepancies") and not has_error, f"not cleared: {verdict}")
    kind = f" ({labels['template']}, {labels['fault'] or 'sound'})" if "template" in labels else ""
    score.misses = [f"{labels['file']}{kind}: {miss}" for miss in score.misses]
    return score
