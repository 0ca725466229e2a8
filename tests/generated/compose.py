"""Makes a report from a seed: a fault or none, a method, a device that suits both, and a house style to set it in."""
import math
from dataclasses import dataclass
from random import Random

import closing
import front
import passages
import tables
from device import POSITIONS, draw_device
from draft import HIGHEST_PASS, LOWEST_FAIL, Draft
from faults import FAULTS
from figures import Book, Ledger
from house import House, Unclear, require
from labels import claim, is_exceeded
from methods import METHODS
from pages import paginated, texts_of
from quotations import requirements
from rows import Row
from typeset.model import PageBreak, Report

# name: how it is set, how common it is, and the most rows that it suits
LAYOUTS = {
    "table": (tables.one_table, 30, 24), "power_table": (tables.one_table, 17, 14),
    "band_tables": (tables.table_for_each_band, 10, 24), "transposed": (tables.transposed_table, 8, 9),
    "form": (passages.form, 14, 4), "equations": (passages.equations, 12, 4), "prose": (passages.prose, 9, 3),
}
TABLES = ("table", "power_table", "band_tables", "transposed")
DRAFTS_FOR_A_TEMPLATE = 12
PLANTINGS = 12


@dataclass
class Case:
    seed: int
    template: str
    fault: object
    draft: Draft
    ledger: Ledger
    report: Report  # with marks for figures
    claims: dict  # by figure, without their places
    holds: bool


def worked_rows(house, book, method, device):
    rows = []
    positions = POSITIONS[:house.pick("positions", [2, 3, 4])] if method.has_positions else [""]
    for band in device.bands:
        channels = band.channels[1:2] or band.channels if method.has_positions else band.channels
        rows += [Row(book, house, device, channel, position) for channel in channels for position in positions]
    for row in rows:
        method.fill(row)
    return rows


def band_ratios(house, method, device):
    ratios = {}
    for row in worked_rows(house, Book(), method, device):
        ratios[row.band] = max(ratios.get(row.band, 0), row.worst)
    return ratios


def shift(band, ratio, wanted, has_free_antenna):
    """Moves a band's power or gain, in half decibels, so that its share of the limit comes near the one wanted."""
    decibels = math.floor(20 * math.log10(wanted / ratio)) / 2
    by_gain = min(8, max(0, math.floor(decibels * 0.7))) * has_free_antenna
    band.gains = [round(gain + by_gain, 2) for gain in band.gains]
    band.target += decibels - by_gain
    lowest, highest = band.plan.power
    require(lowest - 14 <= band.target <= highest + 5, "no real radio of that kind has such a power")


def tune(house, method, device, level, random):
    """Sets the powers, and perhaps the distance, so that the device stands to its limits as the fault needs."""
    is_summed = method.adds and device.together and not house.has("radios take turns")
    ceiling = random.uniform(0.45, 0.8) / (max(map(len, device.together)) if is_summed else 1)
    ratios = band_ratios(house, method, device)
    excess = max(ratios.values()) / ceiling
    if device.distance >= 200 and excess > 2 and method.subject in ("mpe", "mpe-based") and level == "under":
        device.distance = 50 * math.ceil(device.distance * math.sqrt(excess) / 50)
        ratios = band_ratios(house, method, device)
    wanted = {band: ceiling * random.uniform(0.6, 1) for band, ratio in ratios.items() if ratio > ceiling}
    worst = max(ratios, key=ratios.get)
    if level == "over":
        wanted[worst] = random.uniform(1.35, 3)
    elif level == "near" and ratios[worst] < 0.15:
        wanted[worst] = min(ceiling, random.uniform(0.15, 0.5))
    elif level == "sum":
        radios = device.together[0]
        for radio in radios:
            band = max(radio.bands, key=ratios.get)
            wanted[band] = random.uniform(0.62, 0.85) if len(radios) == 2 else random.uniform(0.4, 0.47)
    for band, share in wanted.items():
        shift(band, ratios[band], share, device.distance >= 200)


def settle_habits(house, method, layout, fault, fitting):
    for habit, value in {**method.habits, **fault.habits}.items():
        house.settle(habit, value)
    source = {"radiated": "emission", "below 100 MHz": "emission",
              "land mobile": house.pick("land source", ["rated", "rated", "linear", "top"])}
    if "has chains" in method.habits:
        house.settle("power source", house.pick("chain source", ["chains", "chains", "top", "window"]))
    elif fitting in source:
        house.settle("power source", source[fitting])
    if layout not in TABLES:
        house.settle("gain only in front", False)
    house.settle("spells out", layout == "equations")
    if layout == "equations":
        house.settle("natural units", True)
        house.settle("rounds milliwatts", False)
    house.settle("decimal comma", house.has("continental", 0.3 if method.subject.startswith("en") else 0.03))
    house.settle("radios take turns", fault.level != "sum" and house.has("no sums", 0.4))
    if method.name == "rss_table":
        house.settle("extremity", house.has("limb-worn", 0.2))
    if method.name == "d01":
        house.settle("estimates SAR", house.has("estimates", 0.15))
    if fitting.startswith("portable"):
        house.settle("has cable", False)


def suited_device(house, method, layout, fault, random):
    fitting = random.choice(method.fittings)
    settle_habits(house, method, layout, fault, fitting)
    count = random.choice({"short": [3]}.get(fault.simultaneous, [2, 2, 3] if fault.level == "sum"
                                             else [1, 1, 1, 2, 2, 3]))
    count = 1 if fitting in ("land mobile", "below 100 MHz") else min(count, 2) if fitting == "radiated" else count
    chains = random.choice([2, 2, 2, 3, 4]) if "has chains" in method.habits else 1
    device = draw_device(random, fitting, random.choice(method.distances), count, chains)
    if fault.simultaneous == "short":
        device.together = [device.radios]
    require(device.together or fault.level != "sum", "one radio")
    is_bursty = any(band.plan.slots or band.duty <= 50 for band in device.bands)
    has_duty = any(band.duty < 100 for band in device.bands)
    house.settle("averages", has_duty and house.has("takes duty", 0.6 if is_bursty else 0.12))
    return device


def choose_rows(draft, extent):
    """The rows that the calculation prints: all, or the strongest of each mode, band or radio."""
    group = {"mode": lambda row: (row.band, row.channel.mode), "band": lambda row: row.band,
             "radio": lambda row: row.band.radio}.get(extent, id)
    return [max(rows, key=lambda row: row.worst) for rows in tables.grouped(draft.rows, group)]


def extent_of(house, method, layout, device):
    most = LAYOUTS[layout][2]
    if method.has_positions:
        require(len(device.bands) <= (5 if layout != "transposed" else 3), "too long")
        return "all"
    channels = [channel for band in device.bands for channel in band.channels]
    sizes = {"all": len(channels), "mode": len({(each.band, each.mode) for each in channels}),
             "band": len(device.bands), "radio": len(device.radios)}
    wanted = house.pick("extent", ["all", "all", "mode", "mode", "band"][2 * (layout == "power_table"):])
    extents = list(sizes)[list(sizes).index(wanted):]
    return next(extent for extent in extents if sizes[extent] <= most)


def blank_results(draft):
    for row in draft.listed:
        for exposure in (each for each in row.exposures if each.ratio() > 1):
            require(row.entry_of(exposure.level) and not exposure.level.is_input, "nothing to leave out")
            draft.blank |= {entry.figure for entry in row.entries if entry.figure.depends_on(exposure.level)}
    require(any(row.worst < 1 for row in draft.listed), "no result would be left")


def simultaneity(house, method, fault):
    if not method.adds or house.has("radios take turns") or fault.name == "blank_result":
        return "apart"
    return fault.simultaneous or ("silent" if fault.level == "under" and house.has("silent on sums", 0.12)
                                  else "summed")


def write_blocks(draft, layout):
    """The calculation is written first, because it decides what the pages ahead of it must give."""
    house = draft.house
    has_summary = not draft.blank and house.has("summary first", 0.15)
    if layout == "power_table":
        tables.power_tables(draft)
    draft.heading("<Evaluation|Calculation|Results|Test result|Assessment|Exposure calculation|Calculated data>")
    if len({row.band for row in draft.listed}) < len(draft.device.bands):
        draft.write("<Only the worst band of each radio is shown.|For each radio, the band with least margin is "
                    "taken.>")
    LAYOUTS[layout][0](draft)
    closing.simultaneous(draft)
    closing.conclusion(draft)
    calculation, draft.blocks = draft.blocks, []
    front.front(draft)
    if has_summary:
        draft.heading("<Summary of results|Overview|Results at a glance>")
        draft.blocks.append(closing.summary_table(draft))
    requirements(draft)
    draft.blocks += [PageBreak()] * house.has("calculation on a new page", 0.5) + calculation
    draft.number_sections()


def drafted(house, method, layout, fault, random):
    device = suited_device(house, method, layout, fault, random)
    extent = extent_of(house, method, layout, device)
    house.settle("frequency ranges", extent != "all" and layout != "equations" and house.has("gives ranges", 0.35))
    tune(house, method, device, fault.level, random)
    book = Book()
    draft = Draft(house, book, method, device, worked_rows(house, book, method, device), admits=fault.admits,
                  simultaneous=simultaneity(house, method, fault))
    draft.listed = choose_rows(draft, extent)
    readings = [each.ratios() for row in draft.listed for each in row.exposures]
    require(all(min(each) > 1.03 or max(each) < 0.97 for each in readings), "a row is too near its limit")
    require((max(map(min, readings)) >= LOWEST_FAIL) == (fault.level == "over"), "not at the level wanted")
    require(fault.level == "over" or max(map(max, readings)) <= HIGHEST_PASS, "not at the level wanted")
    require(all(abs(each - 1) > 0.04 for each in draft.sums()), "a sum is too near its limit")
    if fault.name == "blank_result":
        blank_results(draft)
    write_blocks(draft, layout)
    return draft


def planted(draft, fault, random):
    shown = {figure for block in draft.blocks for text in texts_of(block) for figure in draft.book.marked(text)}
    honest = Ledger(shown, draft.house.has("carries printed digits", 0.4))
    should_exceed = fault.level != "under"
    for attempt in range(PLANTINGS):
        try:
            ledger = fault.plant(draft, honest, random)
            exceeded = is_exceeded(draft, ledger)
            require(exceeded == should_exceed or fault.name == "input_slip", "not at the level wanted")
            return ledger, exceeded
        except (Unclear, ValueError, ZeroDivisionError) as error:  # a slip can take a root or logarithm out of range
            if fault.plant.__name__ == "nothing" or attempt == PLANTINGS - 1:
                raise Unclear(str(error)) from error


def suits(fault, method, layout):
    if fault.level == "sum" and (not method.adds or method.subject == "d01"):  # D01 has two sums, which may disagree
        return False
    if method.has_positions or "has chains" in method.habits:
        return layout in TABLES or layout == "form" and not method.has_positions and fault.name != "blank_result"
    return layout in TABLES or fault.name != "blank_result"


def attempt(seed, number, fault, method, layout):
    house, random = House(f"{seed} {number}"), Random(f"device {seed} {number}")
    house.settle("text form",
                 House(seed).pick("text form", ["aligned"] * 5 + ["tabs", "markdown", "damaged", "damaged"]))
    house.settle("has spans", house.settled["text form"] not in ("tabs", "markdown"))
    draft = drafted(house, method, layout, fault, random)
    ledger, exceeded = planted(draft, fault, random)
    claims = {figure: claim(ledger, figure) for figure in draft.book.figures
              if figure in ledger.shown and not figure.is_input}
    wrong = {figure for figure, label in claims.items() if label["status"] == "wrong"}
    require(wrong == set(ledger.slips) or fault.name == "input_slip", "a figure does not follow")
    require(any(label["role"] not in ("threshold_power", "ratio_limit") or label["status"] == "wrong" or
                not label.get("constant") for label in claims.values()), "nothing is worked out")
    title = house.say("<RF Exposure <Evaluation|Report|Assessment|Statement|Evaluation Report>|Human Exposure "
                      "Assessment|"
                      "Test Report: RF Exposure>")
    footer = house.say("<The results relate only to the sample tested.|Form <RF-07|QP-114> rev. <2|3.1>|"
                       "Not to be reproduced except in full.|www.laboratory.example>")
    report = Report(front.laboratory(house), front.report_number(house), title, paginated(house, draft.blocks), footer)
    return Case(seed, f"{method.name}-{layout}", fault.name, draft, ledger, report, claims, exceeded == fault.admits)


def generate(seed, faults=FAULTS):
    """The fault is drawn once. Drafts that are in doubt are dropped, and in the end their template."""
    random = Random(f"template {seed}")
    fault = random.choices(faults, [each.weight for each in faults])[0]
    templates = [(method, layout) for method in METHODS for layout in LAYOUTS if suits(fault, method, layout)]
    weights = [method.weight * LAYOUTS[layout][1] for method, layout in templates]
    for number in range(100 * DRAFTS_FOR_A_TEMPLATE):
        if number % DRAFTS_FOR_A_TEMPLATE == 0:
            method, layout = random.choices(templates, weights)[0]
        try:
            return attempt(seed, number, fault, method, layout)
        except Unclear:
            continue
    raise RuntimeError(f"seed {seed} gives no report with the fault {fault.name}")
