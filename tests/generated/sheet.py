"""A laboratory's calculation, column by column: what it is given, what it works out, and how it prints them."""
import math
from dataclasses import dataclass, field
from random import Random


@dataclass
class Column:
    heading: str
    unit: str
    cells: list[str]
    is_claim: bool = False


@dataclass
class Slip:
    """A mistake to plant in one of the claim columns."""
    column: int
    random: Random
    printed: str = ""


@dataclass
class Sheet:
    random: Random
    slip: Slip | None = None
    modes: list[str] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # sentences that come before the table
    after: list[str] = field(default_factory=list)  # and after it
    claims_after: list[str] = field(default_factory=list)

    def __post_init__(self):
        # Some laboratories go on from the figure that they printed, others from the spreadsheet's.
        self.carries_printed = self.random.random() < 0.4
        self.digits = self.random.choice([3, 3, 4, 5])

    def text(self, headings, unit, cells):
        self.columns.append(Column(self.random.choice(headings), unit, cells))

    def given(self, headings, unit, values, decimals=None):
        self.text(headings, unit, [f"{value:g}" if decimals is None else f"{value:.{decimals}f}" for value in values])
        return values

    def claim(self, headings, unit, values):
        """Prints worked-out values, and gives those that the next step starts from."""
        is_level = unit.startswith("dB")
        decimals = 2 if is_level else max(1, self.digits - 1 - math.floor(math.log10(min(values))))
        carried = [round(value, decimals) for value in values] if self.carries_printed else list(values)
        cells = [f"{value:.{decimals}f}" for value in values]
        if self.slip and self.slip.column == sum(column.is_claim for column in self.columns):
            random = self.slip.random
            row = random.randrange(len(values))
            if is_level:
                wrong = values[row] + random.choice([-3.17, -1.43, 1.29, 2.63])
            else:
                wrong = values[row] * random.choice([0.1, 0.5, 0.79, 1.26, 2, 10])
            cells[row] = self.slip.printed = f"{wrong:.{decimals}f}"
            if random.random() < 0.5:
                carried[row] = float(cells[row])
        self.columns.append(Column(self.random.choice(headings), unit, cells, is_claim=True))
        return carried

    def maybe_claim(self, chance, headings, unit, values):
        return self.claim(headings, unit, values) if self.random.random() < chance else values

    def by_mode(self, draw):
        """One drawn value for each mode, on all of its rows."""
        drawn = {mode: draw() for mode in dict.fromkeys(self.modes)}
        return [drawn[mode] for mode in self.modes]

    def claims(self):
        return [cell for column in self.columns if column.is_claim for cell in column.cells] + self.claims_after
