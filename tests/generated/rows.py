"""One channel's calculation: what the laboratory is given, what it works out, and which of those it prints."""
import math
from dataclasses import dataclass

from figures import Digits, Figure, is_decibels
from wording import LIMITS

TO_LINEAR = {"10 log for 20": "10^({0}/20)", "decibels as linear": "{0}"}
CONVERSIONS = {
    ("dBm", "mW"): ("10^({0}/10)", TO_LINEAR), ("dBi", "numeric"): ("10^({0}/10)", TO_LINEAR),
    ("dBm", "W"): ("10^({0}/10)/1000", {"factor of ten": "10^({0}/10)/100"}),
    ("mW", "dBm"): ("10*log10({0})", {"20 log for 10": "20*log10({0})"}), ("W", "dBm"): ("10*log10({0}*1000)", {}),
    ("numeric", "dBi"): ("10*log10({0})", {}), ("dBd", "dBi"): ("{0}+2.15", {"sign": "{0}-2.15"}),
    ("W/m2", "mW/cm2"): ("{0}/10", {"factor of ten": "{0}/100"}),
    ("mW/cm2", "W/m2"): ("{0}*10", {"factor of ten": "{0}/10"}),
    **{pair: ("{0}*1000", {}) for pair in (("W", "mW"), ("GHz", "MHz"), ("m", "mm"), ("mW/cm2", "uW/cm2"))},
    **{pair: ("{0}/1000", {}) for pair in (("mW", "W"), ("MHz", "GHz"), ("mm", "m"), ("uW/cm2", "mW/cm2"))},
    ("cm", "m"): ("{0}/100", {}), ("m", "cm"): ("{0}*100", {}), ("mm", "cm"): ("{0}/10", {}),
    ("cm", "mm"): ("{0}*10", {}),
}
DECIMALS = {"mW": (2, 2, 2, 3, 4, 1), "W": (3, 4, 5), "numeric": (2, 2, 3, 4), "mW/cm2": (3, 4, 4, 5, 6),
            "W/m2": (2, 3, 4), "V/m": (2, 2, 3), "": (2, 3, 3, 4), "%": (1, 2), "W/kg": (2, 3, 3), "m": (2, 3)}


def digits_for(house, term, unit):
    habit = f"digits {term.partition(' ')[0]} {unit}"
    if is_decibels(unit):
        return Digits(house.pick(habit, [2, 2, 2, 2, 1, 3]))
    if term in ("scaling", "duty_scaling"):
        return Digits(house.pick("digits of factors", [2, 3, 3]))
    decimals = house.pick(habit, DECIMALS.get(unit, (1, 2)))
    if term in LIMITS:
        return Digits(min(decimals, 4), 2, is_trimmed=house.has("trims limits", 0.4))
    if term == "density" and house.has("scientific", 0.07):
        return Digits(2, is_scientific=True)
    if house.has("significant digits", 0.2):
        return Digits(0, house.pick("how many digits", [3, 4, 4, 5]))
    return Digits(decimals, house.pick("least digits", [1, 2, 2]))


def typed(value, decimals=None):
    """An input as someone would type it."""
    text = f"{round(value, 6) + 0.0:.10g}" if decimals is None else f"{value:.{decimals}f}"
    return text.lstrip("-") if float(text) == 0 else text


@dataclass(eq=False)
class Entry:
    """A figure with a place of its own in the row."""
    figure: Figure
    term: str
    stage: str  # "channel", "power", "antenna" or "result"
    regime: str = ""  # which of two regulators it is for
    pattern: str = "{}"  # for a cell that holds more than the figure

    @property
    def key(self):
        return self.regime, self.term, self.figure.unit

    @property
    def text(self):
        return self.pattern.format(self.figure)


@dataclass(eq=False)
class Exposure:
    row: "Row"
    level: Figure
    limit: Figure
    share: Figure  # what it adds to a sum over radios
    exponent: int = 1  # 2 for fields and distances
    regime: str = ""  # sums are taken within one regulator's figures, or one position's
    stricter: Figure = None  # the level by a reading that may decide otherwise

    def ratio(self, instead=None):
        return (self.level.value(instead) / self.limit.value(instead)) ** self.exponent

    def ratios(self, instead=None):
        """By every accepted reading."""
        others = [self.stricter.value(instead) / self.limit.value(instead)] if self.stricter else []
        return [self.ratio(instead), *others]


class Row:
    def __init__(self, book, house, device, channel, position=""):
        self.book, self.house, self.device, self.channel, self.position = book, house, device, channel, position
        self.band = channel.band
        self.entries, self.exposures, self.gains = [], [], []
        self.stage, self.regime = "channel", ""
        self.frequency = self.peak = self.distance = None

    def show(self, figure, term=None, pattern="{}"):
        if not self.entry_of(figure):
            self.entries.append(Entry(figure, term or figure.term, self.stage, self.regime, pattern))
        return figure

    def entry_of(self, figure):
        return next((entry for entry in self.entries if entry.figure is figure), None)

    def entry(self, key):
        return next((entry for entry in self.entries if entry.key == key), None)

    def prints(self, term, unit, chance):
        if 0 < chance < 1 and self.house.has("spells out", 0.1):
            chance = max(chance, 0.85) if chance >= 0.3 else chance
        return self.house.has(f"prints {term} {unit}", chance) if 0 < chance < 1 else chance == 1

    def input(self, term, unit, value, decimals=None, span=(-math.inf, math.inf)):
        return Figure(self.book, term, unit, text=typed(value, decimals), span=span)

    def give(self, term, unit, value, decimals=None, **more):
        return self.show(self.input(term, unit, value, decimals, **more))

    def work(self, term, unit, formula, *operands, chance=1, **more):
        more.setdefault("digits", digits_for(self.house, term, unit))
        figure = Figure(self.book, term, unit, formula=formula, operands=operands, **more)
        return self.show(figure) if self.prints(term, unit, chance) else figure

    def convert(self, figure, unit, chance=0):
        """The figure in another unit, worked from the form of it that is nearest."""
        forms = figure.forms
        forms.setdefault(figure.unit, figure)
        if unit not in forms:
            start = [each for each in forms.values() if (each.unit, unit) in CONVERSIONS]
            start = max(reversed(start), key=lambda each: bool(self.entry_of(each)))
            formula, slips = CONVERSIONS[start.unit, unit]
            forms[unit] = self.work(figure.term, unit, formula, start, chance=0, slips=slips, forms=forms)
        return self.show(forms[unit]) if self.prints(figure.term, unit, chance) else forms[unit]

    def limit(self, term, unit, formula, *operands, chance=0.92, **more):
        """A limit, which depends only on the operands that its formula names."""
        if "{" not in formula + "".join(more.get("slips", {}).values()):
            operands = ()
        return self.work(term, unit, formula, *operands, chance=chance, **more)

    def expose(self, level, limit, exponent=1, share=None, ratio_chance=0.3, **more):
        """Holds a level against its limit, perhaps printing their ratio or the margin."""
        is_percent = self.house.has("ratios in percent", 0.2)
        formula = ("({0}/{1})^2" if exponent == 2 else "{0}/{1}") + "*100" * is_percent
        ratio = self.work("percent" if is_percent else "ratio", "%" * is_percent, formula, level, limit,
                          chance=ratio_chance)
        if ratio_chance and not self.entry_of(ratio):
            self.work("margin", "dB", f"{10 * exponent}*log10({{1}}/{{0}})", level, limit, chance=0.1)
        more.setdefault("regime", self.regime)
        self.exposures.append(Exposure(self, level, limit, share or ratio, exponent, **more))

    @property
    def worst(self):
        return max(exposure.ratio() for exposure in self.exposures)
