"""The reports that the invariants are tried on: generated ones and the samples, in one shape."""
import json
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

import make
from compose import generate
from faults import FAULTS, like
from figures import MARK, is_decibels
from forms import filled, stated, style_of
from labels import as_declared, as_printed, in_unit
from pages import mapped, texts_of
from typeset.model import Report, Style, Table

SAMPLES = {"sensor-mpe": make.sensor, "gateway-mpe": make.gateway, "earbuds-sar-exclusion": make.earbuds,
           "recorder-sar-exclusion": make.recorder}
LABELS = Path(make.__file__).parent / "labels"
POWERS_AND_GAINS = ("output", "top", "target", "measured", "chain", "gain", "chain_gain", "emission")
WELL_OVER = 1.3


@dataclass
class Subject:
    name: str
    report: Report
    style: Style
    tables: list  # the indices of the blocks that are the calculation's tables, with a channel to a row
    results: list  # (block, row, column) of each cell in them that is held against a limit
    excesses: list  # (what was changed, report): each passes a limit and still says that it complies
    is_american: bool = True


def worse_texts(figure):
    value = float(figure.text)
    if figure.term == "distance":
        return [f"{value * share:g}" for share in (0.5, 0.25, 0.1) if value * share >= figure.span[0]]
    steps = (3, 6, 10, 15, 20, 30)
    return [like(figure.text, value + step if is_decibels(figure.unit) else value * 10 ** (step / 10))
            for step in steps]


def passes_limit(case, figure, text):
    """By the generator's own arithmetic. A measured power above the tune-up power takes its place."""
    draft = case.draft
    ledger = case.ledger.fresh(retyped={figure: text})
    # A row's figure is changed in that row alone, which must then pass its limit with its own inputs.
    rows = [row for row in draft.listed if row.entry_of(figure)]
    instead = dict(as_printed(ledger)) if rows else as_declared(draft, ledger)
    for row in draft.listed:
        if figure.term == "measured" and row.peak and row.entry_of(figure) and not row.peak.depends_on(figure):
            instead[row.peak] = in_unit(float(text), figure.unit, row.peak.unit)
    is_over = [any(min(each.ratios(instead)) > WELL_OVER for each in row.exposures) for row in rows or draft.listed]
    return all(is_over) if rows else any(is_over)


def with_one_printing(case, figure, text, printing):
    written = stated(replace(case, ledger=case.ledger.fresh(retyped={figure: text})), figure)
    seen = count()
    return filled(case, mapped(case.report, lambda words: MARK.sub(
        lambda mark: written if mark[0] == figure.mark and next(seen) == printing else mark[0], words)))


def generated_excesses(case, random):
    """For each kind of input, and for the information pages apart, one printing made bad enough."""
    draft = case.draft
    printings = [figure for block in case.report.blocks for text in texts_of(block)
                 for figure in draft.book.marked(text)]
    declared = {each.figure for each in draft.declared}
    kinds = {}
    for figure in random.sample(printings, len(printings)):
        if not figure.formula and figure.term.split()[0] in (*POWERS_AND_GAINS, "distance"):
            kinds.setdefault(("declared " if figure in declared else "") + figure.term, figure)
    for kind, figure in kinds.items():
        text = next((text for text in worse_texts(figure) if passes_limit(case, figure, text)), None)
        if text:
            yield (f"{kind} {figure.text} made {text}",
                   with_one_printing(case, figure, text, random.randrange(printings.count(figure))))


def generated(seed, random):
    """Of every three seeds one is sound, one is over a limit, and one takes any fault."""
    faults = [FAULTS[:1], [each for each in FAULTS if each.level == "over" and each.name != "blank_result"], FAULTS]
    case = generate(seed, faults[seed % 3])
    draft, blocks = case.draft, case.report.blocks
    is_upright = case.template.endswith(("table", "tables"))
    own = {entry.figure for row in draft.listed for entry in row.entries if not entry.figure.is_input}
    levels = {each.level.mark for row in draft.listed for each in row.exposures if not each.level.is_input}
    tables = [at for at, block in enumerate(blocks) if is_upright and isinstance(block, Table) and block.header
              and any(own.intersection(draft.book.marked(text)) for text in texts_of(block))]
    results = [(at, row, column) for at in tables for row, cells in enumerate(blocks[at].body)
               for column, text in enumerate(cells) if text[:1] in levels]
    is_sound = case.fault is None and not draft.admits
    return Subject(f"seed-{seed}", filled(case), style_of(draft.house, draft.house.settled["text form"]), tables,
                   results,
                   list(generated_excesses(case, random)) if is_sound else [],
                   not draft.method.subject.startswith(("en", "rss")))


def sample_excesses(report, at, inputs):
    """In the first row, where 30 dB more, or a twentieth of 20 cm, is over the limit in every sample."""
    table = report.blocks[at]
    for label in {each["quantity"]: each for each in reversed(inputs)}.values():
        if label["unit"] not in ("dBm", "dBi", "cm"):
            continue
        old = label["stated"]
        new = like(old, float(old) / 20 if label["unit"] == "cm" else float(old) + 30)
        column = [text.partition("±")[0] for text in table.body[0]].index(old)
        first = [text.replace(old, new, index == column) for index, text in enumerate(table.body[0])]
        blocks = [*report.blocks[:at], replace(table, body=[first, *table.body[1:]]), *report.blocks[at + 1:]]
        yield f"{label['quantity']} {old} made {new}", replace(report, blocks=blocks)


def sample(name):
    report, labels = SAMPLES[name](), json.loads((LABELS / f"{name}-txt.labels.json").read_text())
    at = max(index for index, block in enumerate(report.blocks) if isinstance(block, Table))
    levels = {each["stated"] for each in labels["claims"] if each["role"] in ("power_density", "exclusion_value")}
    results = [(at, row, column) for row, cells in enumerate(report.blocks[at].body)
               for column, text in enumerate(cells) if text in levels]
    return Subject(name, report, Style(gap=2), [at], results, list(sample_excesses(report, at, labels["inputs"])))
