"""The numbers of a report, and the arithmetic that joins them.

A draft holds a one-character mark wherever a figure stands. Digits are filled in last, by a Ledger, so one draft can be
printed right or with a fault, and every label follows from what ended up on the page.
"""
import math
import re
from dataclasses import dataclass, field, replace
from functools import lru_cache

FIRST_MARK = 0xF0000
MARK = re.compile("[\U000F0000-\U000FFFFD]")
SAME = "{0}"
GREATER = "max({0},{1})"
WHOLE = "round({0})"


@lru_cache(maxsize=None)
def compiled(formula):
    body = re.sub(r"\{(\d+)\}", r"x[\1]", formula).replace("^", "**")
    return eval("lambda x: " + body, {"sqrt": math.sqrt, "log10": math.log10, "pi": math.pi})


def last_place(text):
    mantissa, _, exponent = text.upper().partition("E")
    return 10.0 ** (int(exponent or 0) - len(mantissa.partition(".")[2]))


def is_decibels(unit):
    return unit.startswith("dB")


@dataclass(frozen=True)
class Digits:
    decimals: int
    significant: int = 0  # at the least: small values get more decimals
    is_scientific: bool = False
    is_trimmed: bool = False  # an exact value loses its trailing zeros

    def text(self, value):
        if self.is_scientific:
            return f"{value:.2E}"
        decimals = self.decimals
        if self.significant and value:
            decimals = max(decimals, self.significant - 1 - math.floor(math.log10(abs(value))))
        text = f"{value:.{decimals}f}"
        if self.is_trimmed and abs(float(text) - value) < 1e-9:
            text = f"{float(text):g}"
        return text.lstrip("-") if float(text) == 0 else text


@dataclass(eq=False)
class Figure:
    book: "Book"
    term: str
    unit: str
    text: str = ""  # of an input
    formula: str = ""  # of anything else, over {0}, {1}, ...
    operands: tuple = ()
    digits: Digits = Digits(2)
    slips: dict = field(default_factory=dict)  # known mistakes, by name: formulas over the same operands
    readings: tuple = ()  # other formulas that a reviewer would accept
    span: tuple = (-math.inf, math.inf)  # of an input: the values for which the formulas that use it hold
    is_remote: bool = False  # an input that does not stand plainly in its row
    forms: dict = field(default_factory=dict)  # the same value in other units
    mark: str = ""

    def __post_init__(self):
        self.mark = chr(FIRST_MARK + len(self.book.figures))
        self.book.figures.append(self)

    def __str__(self):
        return self.mark

    @property
    def source(self):
        """The figure that this one restates, or itself."""
        return self.operands[0].source if self.formula == SAME else self

    @property
    def is_input(self):
        return not self.source.formula

    def again(self):
        """The figure for printing a second time."""
        return self.source if self.is_input else replace(self, formula=SAME, operands=(self,), slips={}, readings=())

    def defer_to(self, other):
        """Gives up its own place, as when equal cells are merged."""
        if other is not self:
            self.formula, self.operands, self.slips, self.readings = SAME, (other,), {}, ()

    def worked_earlier(self):
        """Moves the working to the figure returned, which this one then restates."""
        if self.is_input:
            return self.source
        earlier = replace(self)
        self.defer_to(earlier)
        return earlier

    def equals(self, other):
        first, second = self.source, other.source
        return ((first.unit, first.text, first.formula) == (second.unit, second.text, second.formula)
                and [each.source for each in first.operands] == [each.source for each in second.operands])

    def depends_on(self, other):
        return self is other or any(operand.depends_on(other) for operand in self.operands)

    def value(self, instead=None):
        """Worked from the inputs without rounding, taking the values in `instead` for those figures."""
        if instead and self in instead:
            return instead[self]
        if not self.formula:
            return float(self.text)
        return compiled(self.formula)([operand.value(instead) for operand in self.operands])

    def flattened(self, stops, resolve=None):
        """One formula over the nearest figures for which `stops` holds, and those figures."""
        leaves = []

        def written(figure):
            if figure is not self and stops(figure):
                if figure not in leaves:
                    leaves.append(figure)
                return f"{{{leaves.index(figure)}}}"
            assert figure.formula, f"{figure.term} is used and never printed"
            formula = resolve(figure) if resolve else figure.formula
            return re.sub(r"\{(\d+)\}", lambda at: bracketed(written(figure.operands[int(at[1])]), at), formula)

        return written(self), leaves


def bracketed(part, at):
    """The part of a formula, in brackets if the place that it goes into needs them."""
    before, after = at.string[at.start() - 1:at.start()], at.string[at.end():at.end() + 1]
    outer = part
    while "(" in outer:
        outer = re.sub(r"\([^()]*\)", "", outer)
    binding = "+-*/^" if "^" in (before, after) else "+-*/" if before == "/" else "+-"
    is_free = before in ("", "(", "+", ",") and after in ("", ")", "+", "-", ",")
    return part if is_free or not set(outer) & set(binding) else f"({part})"


class Book:
    """Every figure of one draft."""

    def __init__(self):
        self.figures = []

    def marked(self, text):
        return [self.figures[ord(mark) - FIRST_MARK] for mark in MARK.findall(text)]


@dataclass
class Ledger:
    """What the laboratory prints for each figure."""
    shown: set
    carries_printed: bool  # it goes on from the digits that it printed, not from the spreadsheet's
    slips: dict = field(default_factory=dict)  # results, with the text printed in their place
    is_slip_carried: bool = True
    retyped: dict = field(default_factory=dict)  # inputs that were changed after the results were worked out
    causes: dict = field(default_factory=dict)  # the names of the slips
    texts: dict = field(default_factory=dict)

    def fresh(self, **changes):
        return replace(self, texts={}, **changes)

    def worked(self, figure, formula=None):
        return compiled(formula or figure.formula)([self.carried(operand) for operand in figure.operands])

    def carried(self, figure):
        if not figure.formula:
            return float(figure.text)
        if figure in self.slips:
            return float(self.slips[figure]) if self.is_slip_carried else self.worked(figure)
        return float(self.text(figure)) if self.carries_printed and figure in self.shown else self.worked(figure)

    def restated(self, figure):
        """The printed figure that this one merely repeats, if there is one."""
        while figure.formula == SAME:
            figure = figure.operands[0]
            if figure in self.shown:
                return figure
        return None

    def text(self, figure):
        if figure not in self.texts:
            self.texts[figure] = self.slips.get(figure) or self.retyped.get(figure) or self.honest_text(figure)
        return self.texts[figure]

    def honest_text(self, figure):
        if not figure.formula:
            return figure.text
        first = self.restated(figure)
        return self.text(first) if first else figure.digits.text(self.worked(figure))

    def as_read(self, figure):
        """The value that a reader gets from the nearest printed figures."""
        if figure in self.shown or not figure.formula:
            return float(self.text(figure))
        return compiled(figure.formula)([self.as_read(operand) for operand in figure.operands])
