"""A report while it is being written: its calculation, what it declares, and its blocks with marks for figures."""
from dataclasses import dataclass, field

from figures import Book, Figure
from house import House
from rows import Entry
from typeset.model import Heading, Paragraph
from wording import in_sentence, spelled, with_unit, words

HIGHEST_PASS = 0.88  # of the limit: far enough under it that no band edge or rounding decides
LOWEST_FAIL = 1.12


@dataclass
class Declared:
    """A power, gain or distance that the information pages give for some bands."""
    figure: Figure
    kind: str
    bands: list
    chain: int = 0
    is_used: bool = False  # the calculation takes it from there


@dataclass
class Draft:
    house: House
    book: Book
    method: object
    device: object
    rows: list  # every channel
    listed: list = field(default_factory=list)  # those that the calculation prints
    simultaneous: str = "apart"  # or "silent", "summed", "short" (a term is left out) or "unsummed"
    admits: bool = False  # that a limit is exceeded
    declared: list = field(default_factory=list)
    blank: set = field(default_factory=set)  # figures whose cells are left empty
    blocks: list = field(default_factory=list)
    sections: list = field(default_factory=list)  # their headings

    def say(self, text):
        return self.house.say(text)

    def write(self, text, /, **fields):
        self.blocks.append(Paragraph(self.say(text).format(**fields)))

    def heading(self, text):
        text = self.say(text)
        self.sections.append(Heading(text.upper() if self.house.has("capital headings", 0.2) else text))
        self.blocks.append(self.sections[-1])

    def number_sections(self):
        style = self.house.pick("numbering", ["{} ", "{}. ", "{}. ", "{}.0 ", "Section {}: ", ""])
        headings = [block for block in self.blocks if any(block is each for each in self.sections)]
        for number, heading in enumerate(headings, 1):
            heading.text = style.format(number) + heading.text

    def input(self, term, unit, text):
        return Figure(self.book, term, unit, text=text)

    def amount(self, figure):
        """The figure with its unit."""
        if isinstance(figure, Entry):
            return with_unit(self.house, figure.text, figure.figure.unit)
        return with_unit(self.house, figure, figure.unit)

    def name(self, term):
        return in_sentence(words(self.house, term))

    def unit(self, unit):
        return self.house.pick("brackets", ["({})"] * 6 + ["[{}]", "{}", "in {}", "/ {}"]).format(
            spelled(self.house, unit)) if unit else ""

    def verdict(self, ratio):
        pairs = [("Pass", "Fail"), ("PASS", "FAIL"), ("Complies", "Exceeds"), ("OK", "Not OK"), ("Compliant", "Fail")]
        if self.method.subject not in ("mpe", "mpe and rss", "rss density", "en 62311", "sar"):
            pairs += [("Exempt", "Not exempt"), ("Excluded", "Test required")] * 2
        is_marked = self.admits or self.house.has("marks failing rows", 0.2)
        return self.house.pick("verdict words", pairs)[ratio > 1 and is_marked]

    def sign(self, ratio):
        return ">" if ratio > 1 and self.admits else self.house.pick("sign", ["<", "<", "≤"])

    def sum_limit(self, exposure):
        return {"W/kg": 1.6, "%": 100}.get(exposure.share.unit, 1)

    def regimes(self):
        return list(dict.fromkeys(exposure.regime for row in self.rows for exposure in row.exposures))

    def worst_of(self, radio, regime, rows, instead=None):
        exposures = [each for row in rows if row.band.radio is radio for each in row.exposures if each.regime == regime]
        return max(exposures, key=lambda each: each.share.value(instead), default=None)

    def sums(self, instead=None):
        """For each set of radios that transmit together, the share of the limit that they take."""
        if self.simultaneous == "apart":
            return []
        sets = [[self.worst_of(radio, regime, self.rows, instead) for radio in radios]
                for radios in self.device.together for regime in self.regimes()]
        return [sum(each.share.value(instead) for each in terms) / self.sum_limit(terms[0]) for terms in sets]

    def bounds(self, instead=None):
        """The worst share of a limit, by the most lenient accepted reading and by the strictest."""
        readings = [exposure.ratios(instead) for row in self.rows for exposure in row.exposures]
        sums = self.sums(instead)
        return max([*map(min, readings), *sums]), max([*map(max, readings), *sums])
