"""The labelled reports and the examples, and what the engine makes of them under given weights."""
import json
import subprocess
import sys
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from choices import HARMLESS, Json, added, choices_of, labels_of
from examples import Example
from logit import Choice, Choices
from pack import Priors, Weights

ROOT = Path(__file__).resolve().parents[2]
sys.path += [str(ROOT / "tests" / "generated"), str(ROOT / "tests" / "rounds")]
from write import generate, write  # noqa: E402
from printing import report_of  # noqa: E402
from scoring import Score, scored  # noqa: E402

BATCH = 50  # explanations are bulky
HELD_OUT = 4  # one template in so many
# The generator's reports resemble each other, so however many there are, together they count as this many.
WORTH_OF_GENERATED = 50


@dataclass(frozen=True)
class Report:
    path: Path
    labels: Json
    is_held_out: bool = False
    worth: float = 1


def is_held_out(template: str) -> bool:
    return zlib.crc32(template.encode()) % HELD_OUT == 0


def generated_reports(folder: Path, count: int, formats: list[str]) -> list[Report]:
    labelled = (write(folder, generate(seed), formats[seed % len(formats)]) for seed in range(1, count + 1))
    return [Report(folder / labels["file"], labels, is_held_out(labels["template"]), min(1, WORTH_OF_GENERATED / count))
            for labels in labelled]


def round_reports(folder: Path) -> list[Report]:
    """Each is a template of its own."""
    labelled = ((path.parent, json.loads(path.read_text(encoding="utf-8")))
                for path in sorted(folder.glob("*/*.labels.json")))
    return [Report(report_of(each, labels["file"], ROOT / "build" / "rounds"), labels, is_held_out(labels["file"]))
            for each, labels in labelled]


def sample_reports() -> list[Report]:
    folder = ROOT / "testdata" / "labels"
    labelled = (json.loads(path.read_text(encoding="utf-8")) for path in sorted(folder.glob("*.labels.json")))
    return [Report((folder / labels["file"]).resolve(), labels) for labels in labelled]


@dataclass(frozen=True)
class Engine:
    command: Path
    priors: Priors
    scratch: Path

    def audit(self, weights: Weights, paths: Sequence[Path], options: Sequence[str]) -> Iterator[Json]:
        """The document of each path, in order."""
        pack = self.scratch / "weights.toml"
        pack.write_text(self.priors.pack(weights), encoding="utf-8")
        for start in range(0, len(paths), BATCH):
            batch = paths[start:start + BATCH]
            try:
                run = subprocess.run([self.command, "check", "--rules", pack, *options, "--format", "json", *batch],
                                     capture_output=True)
            except OSError as error:
                raise SystemExit(f"{self.command}: {error.strerror}")
            if not run.stdout:
                raise SystemExit(f"{self.command} gave no result: {run.stderr.decode(errors='replace')}")
            documents = {document["path"]: document for document in json.loads(run.stdout)["documents"]}
            yield from (documents[str(path)] for path in batch)


@dataclass(frozen=True)
class ReportResults:
    training: Any  # a Score
    held_out: Any
    choices: Choices  # of the training side
    unreadable: list[str]


def try_reports(engine: Engine, weights: Weights, reports: list[Report]) -> ReportResults:
    scores = {False: Score(), True: Score()}
    counts: list[tuple[Choice, float]] = []
    unreadable = []
    for held_out in scores:
        side = [report for report in reports if report.is_held_out == held_out]
        documents = engine.audit(weights, [report.path for report in side], [] if held_out else ["--explain"])
        for report, document in zip(side, documents):
            scores[held_out] += scored(report.labels, document)
            if not held_out:
                choices = choices_of(document, labels_of(report.labels), HARMLESS)
                counts += ((choice, count * report.worth) for choice, count in choices.items())
            if document["verdict"] == "unreadable":
                unreadable.append(report.path.name)
    return ReportResults(scores[False], scores[True], added(counts), sorted(unreadable))


@dataclass(frozen=True)
class ExampleResults:
    unmet: set[Example]
    documents: dict[Example, Json]


def try_examples(engine: Engine, weights: Weights, examples: list[Example]) -> ExampleResults:
    by_options: dict[tuple[str, ...], dict[Path, Example]] = defaultdict(dict)
    for number, example in enumerate(examples):
        path = engine.scratch / f"example-{number}.txt"
        path.write_text(example.report, encoding="utf-8")
        by_options[tuple(f"--assume={text}" for text in example.texts("assume"))][path] = example
    results = ExampleResults(set(), {})
    for options, group in by_options.items():
        for example, document in zip(group.values(), engine.audit(weights, list(group), [*options, "--explain"])):
            results.documents[example] = document
            if not example.is_met(document):
                results.unmet.add(example)
    return results
