"""Runs the rfaudit command on one file and words its JSON result, for the integrations written in Python.

$RFAUDIT_COMMAND names the command if it is not on PATH, and $RFAUDIT_OPTIONS adds options to `rfaudit check`.
"""
from __future__ import annotations

import json
import os
import shlex
import subprocess
from dataclasses import dataclass
from typing import Any

SCHEMA = 1
MOST_OTHERS = 20

# Among the documents of one file, one that is unreadable must not hide what was found in another.
GRAVEST_FIRST = ["conclusion_fails", "discrepancies", "incomplete", "consistent", "unreadable", "nothing_to_check"]
VERDICTS = {
    "unreadable": "The document could not be read.",
    "conclusion_fails": "The report's conclusion does not hold.",
    "discrepancies": "The report has discrepancies.",
    "incomplete": "The report could be checked only in part.",
    "consistent": "The report is consistent.",
    "nothing_to_check": "No RF exposure calculation was found.",
}


class CommandError(Exception):
    """rfaudit gave no result; the message says why."""


@dataclass(frozen=True)
class Remark:
    """A finding, or a part that was not checked, in words."""

    text: str
    page: int  # 0 where it is printed nowhere
    line: int
    number: str = ""  # the flagged number, as printed
    before: str = ""  # the rest of its line or row, which tells it from an equal number
    after: str = ""


def _run_check(path: str) -> subprocess.CompletedProcess[bytes]:
    command = os.environ.get("RFAUDIT_COMMAND") or "rfaudit"
    try:
        options = shlex.split(os.environ.get("RFAUDIT_OPTIONS", ""))
        arguments = [command, "check", "--format", "json", *options, os.path.abspath(path)]
        return subprocess.run(arguments, stdin=subprocess.DEVNULL, capture_output=True)
    except ValueError as error:
        raise CommandError(f"RFAUDIT_OPTIONS cannot be read: {error}") from None
    except FileNotFoundError:
        raise CommandError(
            f'rfaudit is not installed: "{command}" was not found. Install it, or set RFAUDIT_COMMAND to its path.'
        ) from None
    except OSError as error:
        raise CommandError(f'"{command}" could not be started: {error.strerror}') from None


def _as_one(documents: list[Any], path: str) -> Any:
    """The gravest document. `member` names it if it lies inside the file, and `others` sums up the rest.

    A cover sheet must not look clean while an attachment is wrong or unread.
    """
    for each in documents:
        each["member"] = each["path"].removeprefix(os.path.abspath(path)).lstrip("/")
    gravest = min(documents, key=lambda each: GRAVEST_FIRST.index(each["verdict"]))
    others = [each for each in documents if each is not gravest and each["verdict"] != "nothing_to_check"]
    gravest["others"] = [f"{each['member'] or 'The file itself'}: {_own_summary(each)}" for each in others]
    if gravest["verdict"] == "consistent" and any(each["verdict"] == "unreadable" for each in others):
        gravest["verdict"] = "incomplete"
    return gravest


def audit(path: str) -> Any:
    """The gravest of the file's documents. Raises CommandError."""
    run = _run_check(path)
    try:
        result = json.loads(run.stdout)
        schema, documents = result["schema"], result["documents"]
        document = _as_one(documents, path) if schema == SCHEMA else None
    except (ValueError, LookupError, TypeError):
        cause = run.stderr.decode(errors="replace").strip() or "it printed no result"
        raise CommandError(f"rfaudit ended with status {run.returncode}: {cause}") from None
    if schema != SCHEMA:
        raise CommandError(f"rfaudit gave results of schema {schema}, and this integration reads {SCHEMA}: update it.")
    return document


def summary(document: Any) -> str:
    """The verdict and how much it rests on, and a line for each other document in the file."""
    own = ": ".join(filter(None, [document["member"], _own_summary(document)]))
    others = document["others"]
    rest = [f"And {len(others) - MOST_OTHERS} more documents."] if len(others) > MOST_OTHERS else []
    return "\n".join([own, *others[:MOST_OTHERS], *rest])


def _own_summary(document: Any) -> str:
    sentences = [VERDICTS[document["verdict"]], document.get("error", "")]
    if document["verdict"] == "discrepancies" and document["conclusion"]["holds"]:
        sentences.append("Its conclusion still holds.")
    if statuses := [claim["status"] for claim in document["claims"]]:
        checked = len(statuses) - statuses.count("unverifiable")
        sentences.append(f"Numbers checked: {checked} of {len(statuses)}; wrong: {statuses.count('wrong')}.")
    return " ".join(filter(None, sentences))


def _placed(text: str, place: Any, stated: str = "") -> Remark:
    if "offset" not in place:
        return Remark(text, place["page"], place["line"], stated)
    excerpt, begin, end = place["excerpt"], place["offset"], place["offset"] + place["length"]
    return Remark(text, place["page"], place["line"], excerpt[begin:end], excerpt[:begin], excerpt[end:])


def _working(finding: Any, claim: Any, document: Any) -> list[str]:
    """The arithmetic behind a wrong number, or else behind an exposure over its limit."""
    if claim.get("working") and claim.get("recomputed_text"):
        return [f"{claim['working']} = {claim['recomputed_text']} {claim['unit']}".rstrip()]
    exposure = {} if finding.get("exposure") is None else document["exposures"][finding["exposure"]]
    if exposure.get("working") and exposure.get("recomputed") is not None:
        return [f"{exposure['working']} = {float(format(exposure['recomputed'], '.4g')):g} {exposure['unit']}".rstrip()]
    return []


def _finding_remark(finding: Any, document: Any) -> Remark:
    claim = {} if finding["claim"] is None else document["claims"][finding["claim"]]
    standing = "waived" if finding["waived"] else finding["severity"]
    lines = [f"{standing}[{finding['rule']}]: {finding['message']}", *_working(finding, claim, document)]
    if claim.get("cause"):
        lines.append(f"likely cause: {claim['cause']}")
    if finding["unconfirmed"]:
        lines.append("rests on a figure that is not confirmed against the regulation's text")
    lines += filter(None, [finding.get("cites"), finding.get("reason")])
    return _placed("\n".join(lines), finding, claim.get("stated", ""))


def remarks(document: Any) -> list[Remark]:
    findings = [_finding_remark(finding, document) for finding in document["findings"]]
    return findings + [_placed(f"not checked: {gap['reason']}", gap) for gap in document["gaps"]]
