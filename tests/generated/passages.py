"""Sets rows of a calculation without a grid: as keys and values, as equations, or in sentences."""
import re

from tables import grouped, lift, row_name
from typeset.model import Formula, Heading, Paragraph, Table
from wording import LIMITS, spelled, symbol, words

COMMENTS = {"frequency": "Worst channel", "gain": "From data sheet", "distance": "User manual", "top": "Upper bound",
            "target": "Declared", "output": "Radio report", "measured": "Radio report", "loss": "Shortest cable",
            "duty": "Set by protocol"}


def titled(draft, row):
    name = row_name(draft, row, draft.listed)
    draft.blocks.append(Heading(draft.house.pick("block title",
                                                 ["{}", "For {}:", "[{}]", "{} transmitter"]).format(name)))


def key_of(draft, entry):
    return f"{entry.regime} {words(draft.house, entry.term)}".strip()


def form_table(draft, row, shape):
    house, grid = draft.house, []
    for group in grouped(row.entries, lambda entry: entry.key[:2]):
        for entry in group:
            key = "" if entry is not group[0] and house.has("one key for two units") else key_of(draft, entry)
            unit = spelled(house, entry.figure.unit)
            grid.append({
                "unit column": [key, entry.text, unit],
                "comments": [key, entry.text, unit, COMMENTS.get(entry.term, "")],
                "symbols": [key, symbol(house, entry.term) + " =" if key else "", entry.text, unit],
                "unit in key": [f"{key_of(draft, entry)} {draft.unit(entry.figure.unit)}".strip(), entry.text],
                "unit in value": [key and key + ":", draft.amount(entry)],
            }[shape])
    grid.append([words(house, "verdict"), *[""] * (shape == "symbols"), draft.verdict(row.worst)])
    grid[-1] += [""] * (len(grid[0]) - len(grid[-1]))
    header = [["Parameter", "Value", "Unit", "Comment"]] if shape == "comments" else []
    return Table(header, grid, is_list=True)


def both_units(draft, group):
    first, *others = map(draft.amount, group)
    pattern = draft.house.pick("second unit", [" ({})", " = {}", " / {}", " (= {})", ", i.e. {}"])
    return first + "".join(pattern.format(other) for other in others)


def legend(draft, row):
    pattern = draft.house.pick("legend", ["{0} = {1} ({2})", "{0} = {2} = {1}", "{2}, {0}: {1}", "{0} = {1}; {2}"])
    return Paragraph("\n".join(pattern.format(symbol(draft.house, group[0].term), both_units(draft, group),
                                              key_of(draft, group[0]))
                               for group in grouped(row.entries, lambda entry: entry.key[:2])))


def form(draft):
    house = draft.house
    shape = house.pick("form", ["unit column", "comments", "symbols", "unit in key", "unit in value", "lines", "lines",
                                "legend"])
    for row in draft.listed:
        titled(draft, row)
        if shape == "legend":
            draft.blocks.append(legend(draft, row))
            continue
        if shape != "lines":
            draft.blocks.append(form_table(draft, row, shape))
            continue
        joint = house.pick("key joint", [": ", ": ", " = ", " : "])
        lines = [key_of(draft, group[0]) + joint + both_units(draft, group)
                 for group in grouped(row.entries, lambda entry: entry.key[:2])]
        draft.blocks.append(Paragraph("\n".join([*lines, words(house, "verdict") + joint + draft.verdict(row.worst)])))


def typeset_formula(house, formula):
    """A formula as a person writes it."""
    times = house.pick("times", [" × ", " × ", " x ", " * ", "*", " · "])
    formula = re.sub(r"(?<=[\d})i])([+-])", r" \1 ", formula).replace(",", ", ")
    formula = formula.replace("log10", house.pick("log", ["log", "log", "log10", "lg"]))
    formula = formula.replace("pi", house.pick("pi sign", ["π", "π", "pi"]))
    if house.has("root sign", 0.7):
        formula = re.sub(r"sqrt\((\{\d+\})\)", r"√\1", formula).replace("sqrt", "√")
    if house.has("raised squares", 0.5):
        formula = re.sub(r"\^2(?![\d.])", "²", formula)
    if house.has("spaced fractions"):
        formula = formula.replace("/", " / ")
    if house.has("decimal comma", 0):
        formula = re.sub(r"(?<=\d)\.(?=\d)", ",", formula)
    return formula.replace("*", times)


def operand(draft, figure):
    text = draft.amount(figure.again()) if draft.house.has("units in equations", 0.2) else str(figure.again())
    return f"({text})" if figure.value() < 0 or " " in text and figure.unit in ("cm", "m") else text


def equation(draft, row, entry, printed):
    house, figure = draft.house, entry.figure
    name = symbol(house, entry.term) if house.has("equations by symbol") else key_of(draft, entry)
    if figure.is_input or "max(" in figure.formula:
        return f"{name} = {draft.amount(entry)}"
    formula, leaves = figure.flattened(lambda each: each in printed or each.is_input)
    if not leaves or "max(" in formula or len(formula) > 70:
        return f"{name} = {draft.amount(entry)}"
    written = typeset_formula(house, formula)
    steps = [written.format(*(operand(draft, leaf) for leaf in leaves))]
    if house.has("symbolic step", 0.3) and entry.term not in LIMITS:
        steps.insert(0, written.format(*(symbol(house, leaf.term) for leaf in leaves)))
    return " = ".join([name, *steps, draft.amount(entry)])


def comparison(draft, exposure):
    level, limit = exposure.level.again(), exposure.limit.again()
    return f"{draft.amount(level)} {draft.sign(exposure.ratio())} {draft.amount(limit)}"


def equations(draft):
    for row in draft.listed:
        titled(draft, row)
        printed = {entry.figure for entry in row.entries}
        lines = []
        for first, *others in grouped(row.entries, lambda entry: entry.key[:2]):
            lines.append(" = ".join([equation(draft, row, first, printed), *map(draft.amount, others)]))
        if draft.house.has("compares", 0.6):
            lines += [f"{comparison(draft, each)}, {draft.verdict(each.ratio())}" for each in row.exposures]
        draft.blocks += [Formula(line) for line in lines] if draft.house.has("displays equations", 0.3) else [
            Paragraph("\n".join(lines))]


GIVEN = ("<The {name} is {value}.|The {name} <is declared as|is taken as|was found to be|amounts to> {value}.|"
         "We <take|use> {value} as the {name}.|For the {name}, {value} <is used|applies>.>")
WORKED = ("<This gives {a} {name} of {value}.|The {name} <is then|comes to|works out at|is therefore> {value}.|"
          "<Hence|So|Accordingly,> the {name} is {value}.|The resulting {name} is {value}.>")
LIMIT = "<The {name} <here|in this case|at that frequency> is {value}.|The {name} is {value}.|It is held to {value}.>"
PLAIN_NAMES = {"frequency": "frequency", "distance": "separation distance", "gain": "antenna gain",
               "window": "tune-up power",
               "density": "power density", "exclusion": "calculated value", "exclusion_limit": "threshold",
               "threshold": "threshold", "field": "electric field", "range": "frequency range"}


def phrased(draft, group, pattern):
    entry = group[0]
    name = f"{entry.regime} {PLAIN_NAMES.get(entry.term) or draft.name(entry.term)}".strip()
    name = "numeric " + name if entry.figure.unit == "numeric" else name
    return draft.house.say(pattern, f"sentence {entry.term}").format(
        name=name, value=both_units(draft, group), a="an" if name[0] in "aeiouAE" else "a")


def sentence(draft, group):
    return phrased(draft, group, LIMIT if group[0].term in LIMITS else GIVEN if group[0].figure.is_input else WORKED)


def sentences(draft, row):
    """One for each figure; or one for the first result and all that leads to it, the result perhaps first."""
    groups = grouped(row.entries, lambda entry: entry.key[:2])
    at = next((at for at, group in enumerate(groups) if group[0].stage == "result"), 0)
    if at < 2 or not draft.house.has("long sentences", 0.45):
        return [sentence(draft, group) for group in groups]
    *some, last = [phrased(draft, group, "{a} {name} of {value}") for group in groups[:at]]
    pattern = draft.say("<With {given}, the {result}.|For {given}, the {result}.|The {result}, given {given}.>")
    return [pattern.format(given=f"{', '.join(some)} and {last}",
                           result=phrased(draft, groups[at], "{name} is {value}")),
            *(sentence(draft, group) for group in groups[at + 1:])]


def prose(draft):
    remarks, _ = lift(draft, draft.listed, 0.45)
    draft.blocks += [Paragraph(" ".join(remarks))] * bool(remarks)
    for row in draft.listed:
        opening = draft.say("<Consider the {} transmitter.|{} is assessed as follows.|{}:|Now for {}.>")
        draft.blocks.append(Paragraph(" ".join([opening.format(row_name(draft, row, draft.listed)),
                                                *sentences(draft, row)])))
