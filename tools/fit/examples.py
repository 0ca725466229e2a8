"""The small reports in testdata/cases, and whether a result meets what each expects. cases_test.cpp has the format."""
import re
from dataclasses import dataclass
from pathlib import Path

from choices import BY_STATUS, HARMLESS, NO_CLAIM, Json, Label, Outcomes

BY_KIND = {**BY_STATUS, "unclaimed": NO_CLAIM}


@dataclass(frozen=True)
class Example:
    name: str
    report: str
    expectations: tuple[tuple[str, str], ...]

    def texts(self, kind: str) -> list[str]:
        return [text for each, text in self.expectations if each == kind]

    def numbers(self, kind: str) -> list[str]:
        return " ".join(self.texts(kind)).split()

    def labels(self) -> list[Label]:
        return [Label(number, outcomes) for kind, outcomes in BY_KIND.items() for number in self.numbers(kind)]

    def otherwise(self) -> Outcomes:
        """What a number that is not listed may be."""
        return HARMLESS if "consistent" in self.texts("verdict") else HARMLESS | {"unexplained"}

    def is_met(self, document: Json) -> bool:
        alarms = [claim for claim in document["claims"] if claim["status"] in ("wrong", "rounding")]
        return (all(claim["stated"] in self.numbers(claim["status"]) for claim in alarms)
                and all(meets(document, kind, text) for kind, text in self.expectations))


def meets(document: Json, kind: str, text: str) -> bool:
    claims, conclusion = document["claims"], document["conclusion"]
    worst = [] if conclusion["worst"] is None else [document["exposures"][conclusion["worst"]]]
    numbers = set(text.split())

    def mentions(items: list[Json], field: str) -> bool:
        return any(text in item.get(field, "") for item in items)

    match kind:
        case "ok" | "rounding" | "wrong" | "unverifiable":
            return numbers <= {claim["stated"] for claim in claims if claim["status"] == kind}
        case "unclaimed":
            return numbers.isdisjoint(claim["stated"] for claim in claims)
        case "assumed":
            return numbers <= {claim["stated"] for claim in claims if any(each["assumed"] for each in claim["inputs"])}
        case "claims":
            return len(claims) == int(text)
        case "cause" | "missing":
            return mentions(claims, kind)
        case "says":
            return mentions(document["findings"], "message")
        case "raises" | "quiet":
            return mentions(document["findings"], "rule") == (kind == "raises")
        case "verdict":
            return bool(document["verdict"] == text)
        case "stated":
            return bool(conclusion["stated"] == text)
        case "holds":
            return conclusion["holds"] is {"yes": True, "no": False, "undecided": None}[text]
        case "worst":
            return mentions(worst, "label")
        case "margin":
            return any(each["margin_db"] is not None and abs(each["margin_db"] - float(text)) <= 0.01 for each in worst)
        case "assume":
            return True
    raise SystemExit(f"{__file__} does not know the expectation `=> {kind} {text}`")


def example_of(topic: str, text: str) -> Example:
    name, *lines = text.removesuffix("\n").split("\n")
    report = "".join("\f" if line == "<page>" else line + "\n" for line in lines if not line.startswith("=> "))
    expectations = [line[3:].partition(" ") for line in lines if line.startswith("=> ")]
    return Example(f"{topic}: {name}", report, tuple((kind, rest) for kind, _, rest in expectations))


def read_examples(folder: Path) -> list[Example]:
    examples = [example_of(path.stem, text) for path in sorted(folder.glob("*.txt"))
                for text in re.split(r"^== ", path.read_text(encoding="utf-8"), flags=re.MULTILINE)[1:]]
    if not examples:
        raise SystemExit(f"{folder}: no examples")
    return examples
