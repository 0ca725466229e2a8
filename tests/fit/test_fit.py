"""Tests tools/fit: the optimiser, the reading of labels and examples, and what it takes for granted of the engine."""
import math
import os
import random
import sys
import tempfile
import tomllib
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[2] / "tools" / "fit"))
from bench import ROOT, Engine  # noqa: E402
from choices import GIVEN, HARMLESS, Label, acceptable_outcomes, added, choices_of  # noqa: E402
from examples import example_of  # noqa: E402
from logit import Candidate, fitted  # noqa: E402
from pack import read_priors  # noqa: E402

OK, WRONG = frozenset({"ok"}), frozenset({"wrong"})
PRIORS = read_priors(ROOT / "tools/fit/priors.toml")


def drawn_choices(truth, count):
    """Choices among three candidates, each won as the logit with these weights would have it."""
    chance = random.Random(1)
    for _ in range(count):
        drawn = [(chance.random(), tuple((name, chance.randrange(3)) for name in truth)) for _ in range(3)]
        odds = [math.exp(base + sum(truth[name] * amount for name, amount in evidence)) for base, evidence in drawn]
        winner, = chance.choices(range(3), odds)
        yield tuple(Candidate(at == winner, *each) for at, each in enumerate(drawn)), 1


def number(stated, line=1, label="", candidates=()):
    return {"stated": stated, "page": 1, "line": line, "label": label, "candidates": [
        {"outcome": outcome, "digits": 0, "score": 0, "evidence": [{"name": outcome, "amount": 1}]}
        for outcome in candidates]}


class Optimiser(unittest.TestCase):
    TRUTH = {"for": 1.5, "against": -0.8, "idle": 0.0}

    def fit(self, priors, spread):
        return fitted(added(drawn_choices(self.TRUTH, 1500)), priors, spread, priors)

    def test_known_weights_are_recovered(self):
        weights = self.fit({"for": 0.3, "against": -2.0, "idle": 0.0}, 3)
        for name, weight in self.TRUTH.items():
            self.assertAlmostEqual(weights[name], weight, delta=0.15)

    def test_a_weight_keeps_its_sign_and_one_without_evidence_stays(self):
        weights = self.fit({"for": -1.0, "against": 1.0, "idle": 0.0, "unseen": 2.5}, 3)
        self.assertEqual((weights["for"], weights["against"], weights["unseen"]), (-0.01, 0.01, 2.5))

    def test_a_pinned_weight_returns_to_its_prior(self):
        priors = {"for": 0.3, "against": -2.0, "idle": 0.0}
        weights = fitted(added(drawn_choices(self.TRUTH, 200)), priors, 3, self.TRUTH, {"for"})
        self.assertEqual(weights["for"], 0.3)
        self.assertGreater(weights["against"], -1)

    def test_the_prior_balances_the_evidence(self):
        # With one win, the slope of the log posterior is 1 / (1 + e^w) - w, which is nought at 0.401.
        choice = (Candidate(True, 0, (("clue", 1),)), Candidate(False, 0, ()))
        self.assertAlmostEqual(fitted({choice: 1}, {"clue": 0}, 1, {"clue": 0})["clue"], 0.401, delta=0.01)


class Labels(unittest.TestCase):
    def test_equal_numbers_are_told_apart_by_line_or_not_at_all(self):
        numbers = [number("1.0", 3), number("1.0", 9), number("2,5", 9), number("7", 10), number("7", 11)]
        labels = [Label("1.0", WRONG, 1, 9), Label("2.5", GIVEN, 1, 8), Label("7", WRONG, 1)]
        self.assertEqual(acceptable_outcomes(numbers, labels, HARMLESS),
                         [HARMLESS, WRONG, GIVEN, HARMLESS | WRONG, HARMLESS | WRONG])

    def test_a_column_counts_once_and_a_false_alarm_thrice(self):
        column = [number(stated, label="EIRP", candidates=["ok", "wrong"]) for stated in "1234"]
        hopeless = number("5", candidates=["wrong", "input"])
        choices = choices_of({"explanations": [*column, hopeless]}, [Label(stated, OK) for stated in "12345"], HARMLESS)
        (choice, count), = choices.items()
        self.assertEqual(count, 1)
        self.assertEqual({each.is_acceptable: round(math.exp(each.base), 1) for each in choice}, {True: 1, False: 3})

    def test_an_example_allows_only_the_alarms_that_it_lists(self):
        example = example_of("topic", "name\nfirst\n<page>\nsecond\n=> wrong 2\n")
        self.assertEqual(example.report, "first\n\fsecond\n")
        for wrong, is_met in (("", False), ("2", True), ("23", False)):
            claims = [{"stated": stated, "status": "wrong"} for stated in wrong]
            self.assertEqual(example.is_met({"claims": claims, "conclusion": {"worst": None}}), is_met)


class Scores(unittest.TestCase):
    def test_the_stock_weights_have_the_names_of_the_priors(self):
        stock = tomllib.loads((ROOT / "rules/weights.toml").read_text(encoding="utf-8"))["weights"]
        self.assertEqual(stock.keys(), PRIORS.weights.keys())

    def test_a_score_is_its_digits_and_its_evidence_under_the_given_weights(self):
        weights = {name: round(weight * 1.1, 2) for name, weight in PRIORS.weights.items()}
        with tempfile.TemporaryDirectory() as scratch:
            engine = Engine(Path(os.environ["RFAUDIT_BUILD"]) / "rfaudit", PRIORS, Path(scratch))
            document, = engine.audit(weights, [ROOT / "testdata/gateway-mpe.txt"], ["--explain"])
        candidates = [each for explanation in document["explanations"] for each in explanation["candidates"]]
        self.assertLessEqual({"ok", "wrong", "input"}, {each["outcome"] for each in candidates})
        for each in candidates:
            evidence = sum(clue["amount"] * weights[clue["name"]] for clue in each["evidence"])
            self.assertAlmostEqual(each["score"], each["digits"] + evidence, places=3)


if __name__ == "__main__":
    unittest.main()
