"""The faults that are planted. Each takes an honest ledger and gives one that prints the fault."""
from dataclasses import dataclass, field

from draft import HIGHEST_PASS, LOWEST_FAIL
from figures import SAME, Digits, is_decibels
from house import Unclear, require
from labels import as_declared, is_clearly_wrong, judge
from wording import LIMITS

SLIPPING_INPUTS = ("output", "top", "target", "measured", "chain", "gain", "chain_gain", "distance", "emission", "duty",
                   "loss", "tolerance", "sar")


def printed_figures(draft, ledger):
    return [figure for figure in draft.book.figures if figure in ledger.shown]


def results(draft, ledger):
    return [figure for figure in printed_figures(draft, ledger) if not figure.is_input and figure.term not in LIMITS]


def mistyped(text, random):
    """One digit changed, or two swapped."""
    places = [at for at, character in enumerate(text.partition("E")[0]) if character.isdigit()]
    places = [at for at in places if text[:at + 1].strip("-0.")][:2] or places[-1:]
    if len(places) == 2 and text[places[1]] != "0" and random.random() < 0.35:
        first, second = places
        return text[:first] + text[second] + text[first + 1:second] + text[first] + text[second + 1:]
    at = random.choice(places)
    return text[:at] + random.choice("123456789") + text[at + 1:]


def draw_slip(figure, random, is_column):
    """A mistake that may be made in any figure like this one: its name, and the text that it gives."""
    if figure.slips and random.random() < (0.7 if is_column or figure.term in LIMITS else 0.4):
        name = random.choice(sorted(figure.slips))
        return name, lambda ledger, each: name in each.slips and each.digits.text(ledger.worked(each, each.slips[name]))
    if not is_column and random.random() < 0.55:
        return "digits", lambda ledger, each: mistyped(ledger.text(each), random)
    if is_decibels(figure.unit):
        step = random.choice([-3, -2, -1, 1, 2, 3, round(random.uniform(-4, 4), 2)])
        return "offset", lambda ledger, each: each.digits.text(ledger.worked(each) + step)
    factor = random.choice([0.1, 0.1, 10, 10, 0.5, 2, random.uniform(0.3, 0.85), random.uniform(1.2, 3)])
    name = "factor of ten" if factor in (0.1, 10) else "factor"
    return name, lambda ledger, each: each.digits.text(ledger.worked(each) * factor)


def column_of(figure, among):
    return [each for each in among if (each.term, each.unit, each.formula == SAME) == (figure.term, figure.unit, False)]


def slipped(draft, ledger, random, figures, is_column):
    """The ledger with one mistake made in those of the figures that it changes."""
    name, text_of = draw_slip(figures[0], random, is_column)
    slips = {}
    for figure in figures:
        text = text_of(ledger, figure)
        if not text or float(text) == float(ledger.text(figure)):
            continue
        require(float(text) > 0 or is_decibels(figure.unit), "not a possible value")
        require(is_clearly_wrong(ledger, figure, text), "too small a slip")
        require(figure.term not in LIMITS or float(text) > figure.value(), "a stricter limit may be meant")
        require(figure.term != "allowed_gain" or float(text) > figure.value(), "a lower gain may be allowed on purpose")
        slips[figure] = text
    require(len(slips) > is_column, "nothing changes")
    is_restated = any(ledger.restated(each) in slips for each in ledger.shown)
    is_carried = is_restated or draft.house.has("spells out", 0.1) or random.random() < 0.65
    faulty = ledger.fresh(slips=slips, is_slip_carried=is_carried, causes=dict.fromkeys(slips, name))
    require(wrong_figures(draft, faulty) == set(slips), "the blame would fall elsewhere")
    return faulty


def wrong_figures(draft, ledger):
    return {figure for figure in ledger.shown if not figure.is_input and judge(ledger, figure)[0] == "wrong"}


def seems_to_pass(draft, ledger):
    """Whether a reader who believed every slip would find all within the limits."""
    believed = {figure: float(text) for figure, text in ledger.slips.items()}
    sums = [figure for figure in ledger.shown if figure.term in ("ratio_sum", "sar_sum")]
    return draft.bounds(believed)[1] < 0.97 and all(
        float(ledger.text(each)) < {"W/kg": 1.6, "%": 100}.get(each.unit, 1) for each in sums) and all(
        float(text) < (100 if each.unit else 1) for each, text in ledger.slips.items()
        if each.term in ("ratio", "percent"))


def pick_result(draft, ledger, random):
    """Each kind of result is as likely as another, however many rows print it; final ones are likelier."""
    figures = results(draft, ledger)
    finals = {exposure.level.term for row in draft.listed for exposure in row.exposures}
    kinds = sorted({(each.term, each.unit, each.formula == SAME) for each in figures})
    require(kinds, "no results")
    kind = random.choices(kinds, [0.4 if copy else 2.5 if term in finals else 1 for term, _, copy in kinds])[0]
    return random.choice([each for each in figures if (each.term, each.unit, each.formula == SAME) == kind])


def result_slip(draft, ledger, random, is_column=False):
    figure = pick_result(draft, ledger, random)
    figures = column_of(figure, results(draft, ledger)) if is_column else [figure]
    require(figures, "only copies")
    faulty = slipped(draft, ledger, random, figures, is_column)
    require(seems_to_pass(draft, faulty), "the slip would put the conclusion in doubt")
    return faulty


def column_slip(draft, ledger, random):
    return result_slip(draft, ledger, random, True)


def limits(draft, ledger):
    return [each for each in printed_figures(draft, ledger) if each.term in LIMITS and each.formula != SAME
            and each.slips]


def wrong_limit(draft, ledger, random):
    require(limits(draft, ledger), "no limit is printed")
    figure = random.choice(limits(draft, ledger))
    is_column = figure.term == "exclusion_limit" or not figure.operands or random.random() < 0.5
    figures = [figure, *(each for each in column_of(figure, limits(draft, ledger)) if is_column and each is not figure)]
    faulty = slipped(draft, ledger, random, figures, False)
    require(set(faulty.causes.values()) <= set(figure.slips) or figure.operands and len(figures) == 1, "no known limit")
    return faulty


def hidden_excess(draft, ledger, random):
    """A slip or a wrong limit makes an excess look like a pass."""
    if random.random() < 0.3:
        faulty = wrong_limit(draft, ledger, random)
    else:
        over = [each.level for row in draft.rows for each in row.exposures if each.ratio() > 0.9]
        figures = [each for each in results(draft, ledger) if any(level.depends_on(each) for level in over)]
        require(figures, "no results")
        figure = random.choice(figures)
        among = results(draft, ledger) if random.random() < 0.4 else figures
        require(column_of(figure, among), "only copies")
        faulty = slipped(draft, ledger, random, column_of(figure, among), False)
    believed = {figure: float(text) for figure, text in faulty.slips.items()}
    require(all(each.ratio(believed) < 0.97 for row in draft.listed for each in row.exposures),
            "the excess still shows")
    require(faulty.is_slip_carried, "the excess still shows")
    return faulty


def like(text, value):
    return Digits(len(text.partition(".")[2])).text(value)


def retyped_text(figure, random):
    value = float(figure.text)
    if random.random() < 0.3:
        return mistyped(figure.text, random)
    if is_decibels(figure.unit):
        return like(figure.text, value + random.choice([-3, -2, -1, 1, 2, 3, 4, 6]))
    return like(figure.text, value * random.choice([0.5, 0.7, 1.25, 1.5, 2, 3]))


def input_slip(draft, ledger, random):
    """An input is changed, and its results are left as they were."""
    used = [figure for figure in printed_figures(draft, ledger) if not figure.formula
            and figure.term.split()[0] in SLIPPING_INPUTS and not figure.is_remote
            and any(each.level.depends_on(figure) or each.limit.depends_on(figure)
                    for row in draft.listed for each in row.exposures)]
    require(used, "no inputs beside their results")
    term = random.choice(sorted({figure.term for figure in used}))
    figure = random.choice([each for each in used if each.term == term])
    text = retyped_text(figure, random)
    old, new = float(figure.text), float(text)
    require(figure.span[0] <= new <= figure.span[1], "outside what the formula covers")
    require(abs(new - old) <= 10 if is_decibels(figure.unit) else 0.1 <= new / old <= 10, "not a likely value")
    require(term != "duty" or old not in (1, 100), "a result that takes no credit for duty errs on the safe side")
    has_measured = any(each.term == "measured" for each in ledger.shown)
    require(new > old or not has_measured or term not in ("top", "target"), "the measured power may be meant")
    faulty = ledger.fresh(retyped={figure: text})
    wrong = wrong_figures(draft, faulty)
    require(wrong, "nothing changes")
    require(all(sum(entry.figure in wrong for entry in row.entries) <= 1 for row in draft.rows), "no one first step")
    require(not any(one is not other and one.depends_on(other) for one in wrong for other in wrong),
            "no one first step")
    exposures = [each for row in draft.rows for each in row.exposures]
    worsening = max(each.ratio({figure: new}) / each.ratio() for each in exposures)
    shown_fails = any(min(each.ratios({figure: new})) >= LOWEST_FAIL for row in draft.listed for each in row.exposures)
    require(shown_fails or draft.bounds()[1] * worsening <= HIGHEST_PASS, "other rows may be held to the new value")
    return faulty


def declared_worse(kind):
    def plant(draft, ledger, random):
        candidates = [each for each in draft.declared if each.kind == kind and not each.is_used]
        require(candidates, "nothing is declared")
        figure = random.choice(candidates).figure
        value, start = float(figure.text), random.choice([1, 2, 3, 4])
        if kind == "distance":
            texts = [f"{each:g}" for each in (15, 12, 10, 8, 5, 3, 2.5) if each < value]
        elif is_decibels(figure.unit):
            texts = [like(figure.text, value + step) for step in range(start, 13)]
        else:
            texts = [like(figure.text, value * 10 ** (step / 10)) for step in range(start, 13)]
        for text in texts:
            faulty = ledger.fresh(retyped={figure: text})
            worse = as_declared(draft, faulty)
            if max(min(each.ratios(worse)) for row in draft.listed for each in row.exposures) > 1.2:
                return faulty
        raise Unclear("no likely value passes the limit")
    return plant


def nothing(draft, ledger, random):
    return ledger


@dataclass(frozen=True)
class Fault:
    name: object
    weight: float
    plant: object = nothing
    level: str = "under"  # how near the device is to its limit: under, near, over, or "sum" for over only together
    habits: dict = field(default_factory=dict)
    simultaneous: str = ""
    admits: bool = False


FAULTS = [
    Fault(None, 45),
    Fault(None, 4, level="over", admits=True),
    Fault(None, 0.7, level="sum", admits=True, simultaneous="summed"),
    Fault("result_slip", 13, result_slip),
    Fault("column_slip", 5, column_slip),
    Fault("input_slip", 9, input_slip),
    Fault("wrong_limit", 4, wrong_limit),
    Fault("over_limit", 3.5, level="over"),
    Fault("hidden_excess", 3.5, hidden_excess, "over"),
    Fault("blank_result", 2, level="over"),
    Fault("higher_power", 2, declared_worse("power"), "near", {"declares power": True}),
    Fault("higher_gain", 2, declared_worse("gain"), "near", {"declares gain": True, "gain only in front": False}),
    Fault("shorter_distance", 2, declared_worse("distance"), "near", {"declares distance": True}),
    Fault("sum_over", 1.5, level="sum", simultaneous="summed"),
    Fault("sum_short", 0.8, level="sum", simultaneous="short"),
    Fault("sum_missing", 0.8, level="sum", simultaneous="unsummed"),
]
