"""Reads and writes a rule pack that holds weights alone."""
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path

Weights = dict[str, float]

HEADER = """\
# What each piece of evidence adds to a candidate's score. Written by `tools/fit/fit.py build/rfaudit`:
# to change a weight, edit tools/fit/priors.toml or add an example, and run that again.
"""
SETTING = re.compile(r"^(\w+)\s*=\s*[^\s#]+", re.MULTILINE)


@dataclass(frozen=True)
class Priors:
    weights: Weights
    layout: str  # the file from its [weights] line on

    def pack(self, weights: Weights) -> str:
        """The text of a pack with the priors' order and comments, and these values."""
        table = SETTING.sub(lambda setting: f"{setting[1]} = {weights[setting[1]]:.2f}", self.layout)
        return f"{HEADER}format = 1\n\n{table}"


def read_priors(path: Path) -> Priors:
    try:
        text = path.read_text(encoding="utf-8")
        weights = {name: float(value) for name, value in tomllib.loads(text).get("weights", {}).items()}
    except (OSError, ValueError, TypeError) as error:
        raise SystemExit(f"{path}: {error}")
    layout = text[text.find("\n[weights]") + 1:]
    if not weights or SETTING.findall(layout) != list(weights):
        raise SystemExit(f"{path}: expected a table [weights], last in the file, with one `name = number` to a line")
    return Priors(weights, layout)
