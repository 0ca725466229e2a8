"""Turns what the engine weighed for each number of a report, and the report's labels, into choices to fit."""
import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Any, NamedTuple

from logit import Candidate, Choice

Json = dict[str, Any]
Outcomes = frozenset[str]

NO_CLAIM = frozenset({"input", "quotation", "not_ours"})
HARMLESS = NO_CLAIM | {"ok"}
GIVEN = frozenset({"ok", "input"})
BY_STATUS = {"ok": frozenset({"ok"}), "rounding": frozenset({"ok"}), "wrong": frozenset({"wrong"}),
             "unverifiable": frozenset({"unexplained"})}

FALSE_ALARM_COST = 3  # in misses
OUT_OF_REACH = 8  # a rival this far behind the best acceptable score teaches nothing


class Label(NamedTuple):
    stated: str
    outcomes: Outcomes
    page: int | None = None
    line: int | None = None


def labels_of(labels: Json) -> list[Label]:
    """From a file NAME.labels.json."""
    def outcomes(entry: Json) -> Outcomes:
        is_given = "status" not in entry or entry.get("repeat")
        return GIVEN if is_given else BY_STATUS[entry["status"]]

    return [Label(entry["stated"], outcomes(entry), entry["page"], entry.get("line"))
            for entry in labels["claims"] + labels.get("inputs", [])]


def figures_of(stated: str) -> str:
    """A number apart from how its sign, decimal mark and exponent are set."""
    return re.sub(r"^[−–]", "-", stated.lstrip("+±")).replace(",", ".").lower()


def acceptable_outcomes(numbers: list[Json], labels: list[Label], otherwise: Outcomes) -> list[Outcomes]:
    """For each number. Equal numbers that the labels' places do not tell apart may each be what any of them is."""
    places: list[Callable[[Label], Hashable]] = [
        lambda label: (label.page, label.line), lambda label: label.page, lambda label: None]
    free = {at: Label(number["stated"], otherwise, number["page"], number["line"]) for at, number in enumerate(numbers)}
    outcomes = [otherwise] * len(numbers)
    for place in places[:2] if any(label.page for label in labels) else places[2:]:
        wanted, printed = defaultdict(list), defaultdict(list)
        for label in labels:
            wanted[place(label), figures_of(label.stated)].append(label)
        for at, number in free.items():
            printed[place(number), figures_of(number.stated)].append(at)
        for key in printed.keys() & wanted.keys():
            alike = wanted.pop(key)
            spare = otherwise if len(printed[key]) > len(alike) else frozenset()
            for at in printed[key]:
                outcomes[at] = spare.union(*(label.outcomes for label in alike))
                del free[at]
        labels = [label for unmatched in wanted.values() for label in unmatched]
    return outcomes


def amounts_of(candidate: Json) -> dict[str, float]:
    return {clue["name"]: round(clue["amount"], 3) for clue in candidate["evidence"]}


def deciding_clues(before: Json, after: Json) -> set[str]:
    """The evidence in which the winners differ, between two audits of one report."""
    pairs = zip(before.get("explanations", []), after.get("explanations", []))
    return {name for old, new in pairs for first, second in zip(old["candidates"][:1], new["candidates"])
            for name, _ in amounts_of(first).items() ^ amounts_of(second).items()}


def clues_of(document: Json) -> set[str]:
    """The evidence of each number's winner and runner-up."""
    return {name for number in document.get("explanations", []) for candidate in number["candidates"][:2]
            for name in amounts_of(candidate)}


def choice_of(candidates: list[Json], outcomes: Outcomes) -> Choice:
    """Empty if no candidate is acceptable, or none within reach is not."""
    best = max((each["score"] for each in candidates if each["outcome"] in outcomes), default=math.inf)
    near = [each for each in candidates if each["score"] > best - OUT_OF_REACH]
    if all(each["outcome"] in outcomes for each in near):
        return ()
    shared = set.intersection(*(set(amounts_of(each).items()) for each in near))

    def candidate(each: Json) -> Candidate:
        is_acceptable = each["outcome"] in outcomes
        handicap = math.log(FALSE_ALARM_COST) if each["outcome"] == "wrong" and not is_acceptable else 0
        return Candidate(is_acceptable, round(each["digits"] + handicap, 2),
                         tuple(clue for clue in amounts_of(each).items() if clue not in shared))

    return tuple(sorted(map(candidate, near)))


def choices_of(document: Json, labels: list[Label], otherwise: Outcomes) -> dict[Choice, float]:
    """The numbers under one heading that have one label count once between them, as they are decided together."""
    numbers = document.get("explanations", [])
    outcomes = acceptable_outcomes(numbers, labels, otherwise)
    columns = [(number["label"] or at, outcomes[at]) for at, number in enumerate(numbers)]
    rows = Counter(columns)
    return added((choice_of(number["candidates"], acceptable), 1 / rows[column])
                 for number, acceptable, column in zip(numbers, outcomes, columns))


def added(counts: Iterable[tuple[Choice, float]]) -> dict[Choice, float]:
    sums: dict[Choice, float] = defaultdict(float)
    for choice, count in counts:
        if choice:
            sums[choice] += count
    return sums
