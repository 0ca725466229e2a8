#!/usr/bin/python3
"""Refits rules/weights.toml to generated reports and testdata/, starting from tools/fit/priors.toml."""
import argparse
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from bench import (ROOT, Engine, ExampleResults, Report, ReportResults, generated_reports, round_reports,
                   sample_reports, try_examples, try_reports)
from choices import FALSE_ALARM_COST, Json, added, choices_of, clues_of, deciding_clues
from examples import Example, read_examples
from logit import Choice, Choices, fitted
from pack import Weights, read_priors
from write import format_list

FIRST_TEST_SEED = 800000
WORTH_OF_EXAMPLE = 2
MOST_REFITS = 5  # in a round, to mend the examples that it breaks
FIGURES = ("checked", "caught", "cleared", "false_alarms", "reversed", "waved_through")


@dataclass(frozen=True)
class Round:
    number: int
    weights: Weights
    reports: ReportResults
    examples: ExampleResults

    def cost(self) -> float:
        """What went amiss on the training side, in missed mistakes."""
        counts = self.reports.training.counts
        missed = {what: counts[what, "tried"] - counts[what, "met"] for what in ("checked", "caught", "cleared")}
        grave = counts["false_alarms"] + counts["reversed"] + counts["waved_through"] + len(self.examples.unmet)
        return float(missed["checked"] / 10 + missed["caught"] + missed["cleared"] + FALSE_ALARM_COST * grave)


class Trainer:
    """Keeps the choices of every run: a rival that new weights have put out of sight would otherwise come back."""

    def __init__(self, engine: Engine, reports: list[Report], examples: list[Example], spread: float) -> None:
        self.engine, self.reports, self.examples, self.spread = engine, reports, examples, spread
        self.report_choices: dict[Choice, float] = {}
        self.example_choices: dict[Choice, float] = {}
        self.pinned: set[str] = set()

    def rounds(self, count: int) -> Iterator[Round]:
        """The starting weights, then each refit."""
        weights = self.engine.priors.weights
        start = latest = self.round(0, weights, self.run_examples(weights))
        yield start
        for number in range(1, count + 1):
            latest = self.round(number, *self.step(latest.weights, start.examples))
            yield latest

    def round(self, number: int, weights: Weights, examples: ExampleResults) -> Round:
        reports = try_reports(self.engine, weights, self.reports)
        self.report_choices.update(reports.choices)
        return Round(number, weights, reports, examples)

    def run_examples(self, weights: Weights) -> ExampleResults:
        results = try_examples(self.engine, weights, self.examples)
        self.example_choices.update(added(
            count for example, document in results.documents.items()
            for count in choices_of(document, example.labels(), example.otherwise()).items()))
        return results

    def choices(self) -> Choices:
        sources = [(self.report_choices, 1), (self.example_choices, WORTH_OF_EXAMPLE)]
        choices = added((choice, count * worth) for source, worth in sources for choice, count in source.items())
        names = {name for choice in choices for candidate in choice for name, _ in candidate.evidence}
        if unknown := names - self.engine.priors.weights.keys():
            raise SystemExit(f"the priors have no weight for {', '.join(sorted(unknown))}")
        return choices

    def step(self, weights: Weights, start: ExampleResults) -> tuple[Weights, ExampleResults]:
        """Better weights, which if possible break no example."""
        for _ in range(MOST_REFITS):
            weights = fitted(self.choices(), self.engine.priors.weights, self.spread, weights, self.pinned)
            weights = {name: round(weight, 2) for name, weight in weights.items()}
            results = self.run_examples(weights)
            culprits = {name for example in results.unmet - start.unmet
                        for name in self.culprits(start.documents[example], results.documents[example])}
            if not culprits:
                break
            self.pinned |= culprits
        return weights, results

    def culprits(self, met: Json, broken: Json) -> set[str]:
        """The weights to put back. The loss sees outcomes alone, and an example can also break within one."""
        free = self.engine.priors.weights.keys() - self.pinned
        return deciding_clues(met, broken) & free or (clues_of(met) | clues_of(broken)) & free


def describe(latest: Round, start: Round) -> str:
    lines = [f"round {latest.number}: cost {latest.cost():.1f}, unmet examples {len(latest.examples.unmet)}"]
    for side, score in (("training", latest.reports.training), ("held out", latest.reports.held_out)):
        figures = score.figures()
        lines.append(f"  {side}: " + " ".join(f"{name}={figures[name]}" for name in ("reports", *FIGURES)))
    if unreadable := latest.reports.unreadable:
        lines.append(f"  unreadable: {len(unreadable)}, the first {unreadable[0]}")
    lines += sorted(f"  breaks {example.name}" for example in latest.examples.unmet - start.examples.unmet)
    return "\n".join(lines)


def largest_moves(start: Weights, end: Weights) -> list[str]:
    moved = sorted((name for name in start if end[name] != start[name]), key=lambda name: -abs(end[name] - start[name]))
    return [f"  {name}: {start[name]:.2f} to {end[name]:.2f}" for name in moved[:10]]


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", type=Path, help="the built rfaudit")
    parser.add_argument("--reports", type=int, default=200, metavar="N", help="how many to generate (%(default)s)")
    parser.add_argument("--formats", type=format_list, default=["txt"], metavar="LIST",
                        help="of txt, docx, pdf and extracted, taken in turn (txt)")
    parser.add_argument("--rounds", type=int, default=2, metavar="N", help="of fitting and re-running (%(default)s)")
    parser.add_argument("--spread", type=float, default=0.1, metavar="X",
                        help="the prior's standard deviation; more lets the weights move further (%(default)s)")
    parser.add_argument("--priors", type=Path, default=ROOT / "tools/fit/priors.toml", metavar="FILE")
    parser.add_argument("--cases", type=Path, default=ROOT / "testdata/cases", metavar="FOLDER", help="the examples")
    parser.add_argument("--labelled", type=Path, default=ROOT / "testdata/rounds", metavar="FOLDER",
                        help="whose folders hold labelled reports")
    parser.add_argument("--output", type=Path, default=ROOT / "rules/weights.toml", metavar="FILE")
    options = parser.parse_args()
    if not 0 <= options.reports < FIRST_TEST_SEED:
        parser.error(f"--reports must be from 0 to {FIRST_TEST_SEED - 1}: later seeds are kept for tests")
    if not options.spread > 0:
        parser.error("--spread must be above 0")
    if not options.output.parent.is_dir():
        parser.error(f"{options.output.parent}: no such folder")
    return options


def main() -> None:
    options = arguments()
    priors, examples = read_priors(options.priors), read_examples(options.cases)
    rounds: list[Round] = []
    with tempfile.TemporaryDirectory() as scratch:
        reports = [*sample_reports(), *round_reports(options.labelled),
                   *generated_reports(Path(scratch), options.reports, options.formats)]
        trainer = Trainer(Engine(options.command.resolve(), priors, Path(scratch)), reports, examples, options.spread)
        for latest in trainer.rounds(options.rounds):
            rounds.append(latest)
            print(describe(latest, rounds[0]), flush=True)
    print("pinned by examples:", *sorted(trainer.pinned) or ["none"])
    best = min((each for each in rounds if each.examples.unmet <= rounds[0].examples.unmet), key=Round.cost)
    options.output.write_text(priors.pack(best.weights), encoding="utf-8")
    print(f"wrote round {best.number} to {options.output}", *largest_moves(priors.weights, best.weights), sep="\n")


if __name__ == "__main__":
    main()
