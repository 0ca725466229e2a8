"""What follows the calculation: the sums over radios, the summary and the conclusion."""
from dataclasses import replace

from figures import Digits, Figure
from passages import comparison
from tables import row_name
from typeset.model import UP, Paragraph, Table
from wording import words

PASSES = {
    "mpe": "<The <device|EUT|product|equipment> <complies with|meets|satisfies> the <MPE limits|RF exposure "
    "requirements|"
           "exposure limits>{at}.|<All|The> results are <below|within> the limit, so the <device|EUT> is "
    "compliant{at}.|"
           "Compliance with the RF exposure rules is demonstrated{at}.|Result: <Pass|Compliant>>",
    "d01": "<<Standalone |>SAR <testing|evaluation|measurement> is not required.|The <device|EUT> <qualifies for|"
    "meets> "
           "the SAR test exclusion.|No SAR test is <needed|required> for this product.|The product is excluded from "
    "SAR "
           "testing and complies with the RF exposure rules.>",
    "exempt": "<The <device|EUT|equipment> is exempt from <routine|further> <RF exposure |>evaluation.|The exemption "
              "applies, and no further evaluation is <needed|required>.|The product meets the exemption criteria and "
              "complies with the exposure requirements.>",
    "en": "<The <apparatus|equipment|EUT> <complies with|is deemed to comply with|meets> the <requirements of the "
    "standard|"
          "basic restrictions>{at}.|The assessment shows conformity with the standard{at}. Result: Pass>",
    "sar": "<The reported SAR is within the limit, and the device complies.|The <device|EUT> complies with the SAR "
    "limit "
           "for the general population.>",
}
FAILS = {
    "mpe": "<The <device|EUT> does not comply with the <MPE|exposure> limits{at}.|The limit is exceeded{at}, so the "
           "product does not meet the requirement.>",
    "d01": "<SAR testing is required for {names}.|The exclusion threshold is exceeded, so SAR <measurement|testing> is "
           "required.|{names} cannot be excluded; a SAR test is required.>",
    "exempt": "<The device is not exempt, and a routine evaluation is required.|The threshold is exceeded by {names}. "
              "Further evaluation is required.>",
    "en": "<The equipment does not comply with the standard{at}.|The level is exceeded, and the apparatus fails this "
          "assessment.>",
    "sar": "The SAR limit is exceeded, and the device does not comply.",
}
VOICES = {"mpe": "mpe", "mpe and rss": "mpe", "rss density": "mpe", "d01": "d01", "en 62311": "en", "en 62479": "en",
          "sar": "sar"}


def listed_names(names):
    return " and ".join([", ".join(names[:-1]), names[-1]]) if len(names) > 1 else names[0]


class Sum:
    """The worst exposure of each radio in a set, added up."""

    def __init__(self, draft, radios, regime):
        self.draft, self.regime = draft, regime
        self.exposures = [draft.worst_of(radio, regime, draft.listed) for radio in radios]
        if draft.simultaneous == "short":
            self.exposures.remove(min(self.exposures, key=lambda each: each.share.value()))
        self.unit = self.exposures[0].share.unit
        self.term = "sar_sum" if self.unit == "W/kg" else "ratio_sum"
        self.bound = draft.sum_limit(self.exposures[0])
        self.ratio = sum(each.share.value() for each in self.exposures) / self.bound
        by_band = draft.house.has("sums name bands")
        self.names = [each.row.band.name if by_band else each.row.band.radio.name for each in self.exposures]

    @property
    def title(self):
        return " + ".join(self.names) + f" ({self.regime})" * bool(self.regime)

    def total(self, formulas, operands):
        count = len(formulas)
        slips = {"a term left out": "+".join(formulas[1:]), "mean for sum": f"({'+'.join(formulas)})/{count}"}
        digits = self.exposures[0].share.digits
        return Figure(self.draft.book, self.term, self.unit, formula="+".join(formulas), operands=tuple(operands),
                      digits=replace(digits, significant=max(2, digits.significant)), slips=slips)

    def of_shares(self, shares):
        return self.total([f"{{{index}}}" for index in range(len(shares))], shares)

    def limit(self):
        term = "sar_limit" if self.unit == "W/kg" else "ratio_limit"
        digits = Digits(1, is_trimmed=self.bound == 100 or self.draft.house.has("trims limits", 0.4))
        return Figure(self.draft.book, term, self.unit, formula=f"{self.bound:g}", digits=digits)

    def equation(self):
        draft = self.draft
        if self.unit == "" and not all(each.row.entry_of(each.share) for each in self.exposures):
            operands = [figure.again() for each in self.exposures for figure in (each.level, each.limit)]
            squared = self.exposures[0].exponent == 2
            formulas = [("({%d}/{%d})^2" if squared else "{%d}/{%d}") % (at, at + 1)
                        for at in range(0, len(operands), 2)]
            total = self.total(formulas, operands)
            written = " + ".join(formulas).replace("^2", "²").format(*operands)
        else:
            shares = [each.share.again() for each in self.exposures]
            total, written = self.of_shares(shares), " + ".join(f"{share}{'%' * (self.unit == '%')}"
                                                                for share in shares)
        lead = draft.house.pick("sum lead", ["{title}: ", "{title} = ", "{words} ({title}) = ", "{title}\n{words} = "])
        return (lead.format(title=self.title, words=words(draft.house, self.term))
                + f"{written} = {draft.amount(total)} {draft.sign(self.ratio)} {draft.amount(self.limit())}")


def headed(draft, term, unit):
    return f"{words(draft.house, term)} {draft.unit(unit)}".strip()


def wide_table(draft, sums):
    first = sums[0]
    radios = list(dict.fromkeys(each.row.band.radio for one in sums for each in one.exposures))
    share = first.exposures[0].share
    header = [draft.say("<Combination|Simultaneous case|Scenario|Transmitters>"),
              *(f"{radio.name}\n{headed(draft, share.term, share.unit)}" for radio in radios),
              headed(draft, first.term, first.unit), headed(draft, "ratio_limit", first.unit),
              words(draft.house, "verdict")]
    body = []
    for one in sums:
        shares = {each.row.band.radio: each.share.again() for each in one.exposures}
        body.append([one.title, *(str(shares.get(radio, "--")) for radio in radios),
                     str(one.of_shares(list(shares.values()))), str(one.limit()), draft.verdict(one.ratio)])
    return Table([header], body)


def long_table(draft, one):
    first = one.exposures[0]
    has_parts = one.unit != "W/kg" and draft.house.has("sum table repeats levels", 0.6) and len(
        {each.level.term for each in one.exposures}) == 1
    shown = [first.level, first.limit] * has_parts + [first.share]
    header = [words(draft.house, "band"), *(headed(draft, figure.term, figure.unit) for figure in shown)]
    body, shares = [], []
    for name, each in zip(one.names, one.exposures):
        parts = [each.level.again(), each.limit.again()] * has_parts
        is_new = has_parts and not each.row.entry_of(each.share)
        shares.append(replace(each.share, operands=tuple(parts)) if is_new else each.share.again())
        body.append([name, *map(str, parts), str(shares[-1])])
    total = one.of_shares(shares)
    if draft.house.has("has spans") and draft.house.has("sum beside its terms"):
        tail = [str(total), str(one.limit()), draft.verdict(one.ratio)]
        header += [headed(draft, one.term, one.unit), headed(draft, "ratio_limit", one.unit),
                   words(draft.house, "verdict")]
        return Table([header], [cells + (tail if cells is body[0] else [UP] * 3) for cells in body])
    return Table([header], body + [[words(draft.house, one.term), *[""] * (len(header) - 2), str(total)]])


def simultaneous(draft):
    device = draft.device
    if len(device.radios) < 2 or draft.simultaneous == "silent":
        return
    if draft.simultaneous == "apart":
        return draft.write("<{names} <cannot|do not|never> transmit <simultaneously|at the same time>.|Simultaneous "
                           "transmission is not supported.|Only one radio is active at a time.>",
                           names=listed_names([radio.name for radio in device.radios]))
    draft.heading("<Simultaneous transmission|Co-location|Multiple transmitters|Combined exposure|Concurrent "
                  "operation>")
    for radios in device.together:
        draft.write("{names} <can|may|are able to> <transmit|operate> <simultaneously|at the same time|together>.",
                    names=listed_names([radio.name for radio in radios]))
    if draft.simultaneous == "unsummed":
        return
    sums = [Sum(draft, radios, regime) for regime in draft.regimes() for radios in device.together]
    shape = "equation" if draft.simultaneous == "short" else draft.house.pick("sums as", ["equation", "wide", "long"])
    if shape == "wide":
        draft.blocks.append(wide_table(draft, sums))
    for one in sums if shape != "wide" else []:
        draft.blocks += [Paragraph(one.equation())] if shape == "equation" else [
            Paragraph(one.title), long_table(draft, one)]


def worst_exposure(rows):
    regime = rows[0].exposures[0].regime if not rows[0].position else None
    return max((each for row in rows for each in row.exposures if regime in (None, each.regime)),
               key=lambda each: each.ratio())


def summary_table(draft):
    worst = [worst_exposure([row for row in draft.listed if row.band.radio is radio]) for radio in draft.device.radios]
    worst = [each for each in worst if each.level.term == worst[0].level.term]
    level, limit = worst[0].level, worst[0].limit
    header = [words(draft.house, "band"), headed(draft, level.term, level.unit), headed(draft, limit.term, limit.unit),
              words(draft.house, "verdict")]
    return Table([header], [[row_name(draft, each.row, draft.listed), str(each.level.again()), str(each.limit.again()),
                             draft.verdict(each.ratio())] for each in worst])


def worst_case_sentence(draft):
    worst = worst_exposure(draft.listed)
    if draft.house.has("worst case as comparison"):
        return draft.write("<Worst case|Closest to the limit|For the worst result>: {text}",
                           text=comparison(draft, worst))
    draft.write("<The worst case is {name}, with {level}|In the worst case ({name}) the result is {level}>"
                "<.|; the limit is {limit}.| against a limit of {limit}.>",
                name=row_name(draft, worst.row, draft.listed),
                level=draft.amount(worst.level.again()), limit=draft.amount(worst.limit.again()))


def conclusion(draft):
    draft.heading("<Conclusion|Conclusion|Result|Verdict|Statement of compliance|Summary>")
    if not draft.blank and draft.house.has("repeats the worst case", 0.4):
        worst_case_sentence(draft)
    at, distance = "", draft.listed[0].distance
    if distance and draft.device.distance >= 200 and draft.house.has("concludes with distance", 0.6):
        at = draft.say(" at <a distance of |a separation of |>") + draft.amount(
            draft.input("distance", distance.unit, distance.source.text))
    failing = list(dict.fromkeys(row.band.name for row in draft.listed if row.worst > 1)) or ["the combination"]
    draft.write((FAILS if draft.admits else PASSES)[VOICES.get(draft.method.subject, "exempt")], at=at,
                names=listed_names(failing))
    if draft.house.has("end mark", 0.4):
        draft.write("<--- End of report ---|END OF DOCUMENT|*** End ***|Nothing follows.>")
