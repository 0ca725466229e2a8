"""A conditional logit with a Gaussian prior: the weights under which acceptable candidates are likeliest."""
import math
from collections.abc import Mapping, Set
from typing import NamedTuple

from pack import Weights

# The chance that no weights can get a number right, as when the reader has split its table wrongly. It bounds the
# loss, so that a few hopeless numbers do not drag the weights after them.
HOPELESS = 1e-3
LEAST_SIZE = 0.01  # what still shows a sign at two decimals
NEGLIGIBLE = 1e-6
MOST_STEPS = 40
TOLERANCE = 5e-3  # on a weight


class Candidate(NamedTuple):
    is_acceptable: bool
    base: float  # the part of the score that no weight changes
    evidence: tuple[tuple[str, float], ...]


Choice = tuple[Candidate, ...]
Choices = Mapping[Choice, float]  # how often each counts


def choice_loss(choice: Choice, count: float, weights: Weights, slope: Weights) -> float:
    """Minus the log probability of an acceptable candidate. Adds its gradient to the slope."""
    scores = []
    for _, score, evidence in choice:
        for name, amount in evidence:
            score += amount * weights[name]
        scores.append(score)
    top = max(scores)
    odds = [math.exp(score - top) for score in scores]
    total = sum(odds)
    right = sum(each for each, candidate in zip(odds, choice) if candidate.is_acceptable) / total
    scale = count / total / (right + HOPELESS)
    for each, (is_acceptable, _, evidence) in zip(odds, choice):
        pull = scale * each * (right - is_acceptable)
        if abs(pull) > NEGLIGIBLE:
            for name, amount in evidence:
                slope[name] += pull * amount
    return -count * math.log(right + HOPELESS)


def loss_of(choices: Choices, weights: Weights, priors: Weights, spread: float) -> tuple[float, Weights]:
    """Minus the log posterior, and its gradient."""
    slope = {name: (weights[name] - prior) / spread ** 2 for name, prior in priors.items()}
    loss = sum((weights[name] - prior) * slope[name] / 2 for name, prior in priors.items())
    return loss + sum(choice_loss(choice, count, weights, slope) for choice, count in choices.items()), slope


def with_sign_of(prior: float, weight: float) -> float:
    if prior == 0:
        return weight
    return max(weight, LEAST_SIZE) if prior > 0 else min(weight, -LEAST_SIZE)


def fitted(choices: Choices, priors: Weights, spread: float, start: Weights, pinned: Set[str] = frozenset()) -> Weights:
    """Projected gradient descent, with Barzilai and Borwein's step, shortened until the loss falls."""
    def downhill(length: float) -> Weights:
        return {name: prior if name in pinned else with_sign_of(prior, weights[name] - length * slope[name])
                for name, prior in priors.items()}

    weights = start | {name: priors[name] for name in pinned}
    loss, slope = loss_of(choices, weights, priors, spread)
    longest = spread ** 2  # right for the prior alone
    step = longest / 100
    for _ in range(MOST_STEPS):
        if all(abs(weight - weights[name]) < TOLERANCE for name, weight in downhill(longest).items()):
            break
        trial = downhill(step)
        trial_loss, trial_slope = loss_of(choices, trial, priors, spread)
        if trial_loss >= loss:
            step /= 4
            continue
        moved = sum((trial[name] - weights[name]) ** 2 for name in priors)
        curved = sum((trial[name] - weights[name]) * (trial_slope[name] - slope[name]) for name in priors)
        step = min(moved / curved, longest) if curved > 0 else longest
        weights, loss, slope = trial, trial_loss, trial_slope
    return weights
