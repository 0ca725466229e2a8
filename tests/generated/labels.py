"""Labels what a ledger prints, by the rules of docs/judging.md, and refuses whatever those rules leave in doubt."""
import math
import re

from draft import HIGHEST_PASS, LOWEST_FAIL
from figures import GREATER, WHOLE, compiled, is_decibels, last_place
from house import require
from wording import LIMITS, term_of


def working(ledger, figure, skipped=()):
    """The figure's formula over printed figures, going behind those that are skipped."""
    def resolve(each):
        if each.formula == GREATER:
            return "{1}" if ledger.as_read(each.operands[1]) > ledger.as_read(each.operands[0]) else "{0}"
        return str(round(ledger.as_read(each.operands[0]))) if each.formula == WHOLE else each.formula

    return figure.flattened(lambda each: each in ledger.shown and each.source not in skipped and each not in skipped,
                            resolve)


def interval(formula, values, slack):
    """The range of a formula that is monotonic in each operand."""
    function = compiled(formula)
    middle = function(values)
    signs = [math.copysign(1, function([*values[:at], value + slack[at] * 1e-3, *values[at + 1:]]) - middle)
             for at, value in enumerate(values)]
    return [function([value + way * sign * each for value, sign, each in zip(values, signs, slack)]) for way in (-1, 1)]


def reach(ledger, formula, leaves, are_inputs_exact):
    def slack(leaf):
        text = ledger.text(leaf)
        is_exact = are_inputs_exact or "." not in text or leaf.term in ("distance", "frequency")
        return 0 if (is_exact if leaf.is_input
                     else leaf.source.formula.replace(".", "").isdigit()) else last_place(text) / 2

    return interval(formula, [float(ledger.text(leaf)) for leaf in leaves], [slack(leaf) for leaf in leaves])


def meets(text, low, high):
    half = last_place(text) / 2 + abs(high) * 1e-9
    return low - half <= float(text) <= high + half


def is_far(figure, text, low, high):
    """Beyond any rounding, constant or band edge."""
    stated = float(text)
    gap = max(low - stated, stated - high)
    unit = min(last_place(text), 0.1) if figure.term in LIMITS and stated < 10 else last_place(text)
    least = 0.3 if is_decibels(figure.unit) else (0.15 if figure.term in LIMITS else 0.06) * max(abs(high), abs(stated))
    return gap >= max(2 * unit, least)


def is_clearly_wrong(ledger, figure, text):
    others = [compiled(reading)([ledger.as_read(each) for each in figure.operands]) for reading in figure.readings]
    return (is_far(figure, text, *reach(ledger, *working(ledger, figure), False))
            and all(is_far(figure, text, other, other) for other in others))


def plain_arithmetic(ledger, formula, leaves):
    def operand(at):
        text = ledger.text(leaves[int(at[1])])
        text = f"{float(text):.12f}".rstrip("0") + "0" * float(text).is_integer() if "E" in text else text
        return f"({text})" if text.startswith("-") and at[0] != formula else text

    return re.sub(r"\{(\d+)\}", operand, formula)


def judge(ledger, figure):
    """The status of a printed figure, and the working that shows it."""
    text = ledger.text(figure)
    for skipped in ((), ledger.slips) if ledger.slips else ((),):
        formula, leaves = working(ledger, figure, skipped)
        if figure not in ledger.slips and meets(text, *reach(ledger, formula, leaves, True)):
            return "ok", formula, leaves
    require(is_clearly_wrong(ledger, figure, text), "neither right nor clearly wrong")
    return "wrong", *working(ledger, figure)


def claim(ledger, figure):
    status, formula, leaves = judge(ledger, figure)
    how = plain_arithmetic(ledger, formula, leaves)
    label = {"quantity": term_of(figure).quantity, "status": status, "recomputed": float(f"{compiled(how)([]):.6g}"),
             "how": how}
    is_copy = formula == "{0}" and status == "ok"
    return {
        **label, **({"repeat": True} if is_copy else {}), "role": term_of(figure).role, "unit": figure.unit,
        **({"constant": True} if figure.term in LIMITS and not leaves and status == "ok" else {}),
        **({"cause": ledger.causes[figure]} if figure in ledger.causes else {})}


def in_unit(value, unit, wanted):
    """A power, gain or distance in another unit."""
    linear = {"dBm": 1, "mW": 1, "W": 1000, "dBi": 1, "dBd": 10 ** 0.215, "numeric": 1, "mm": 1, "cm": 10, "m": 1000}
    value = (10 ** (value / 10) if is_decibels(unit) else value) * linear[unit] / linear[wanted]
    return 10 * math.log10(value) if is_decibels(wanted) else value


def as_printed(ledger):
    return {figure: float(text) for figure, text in ledger.retyped.items()}


def as_declared(draft, ledger):
    """Each row's inputs, made as bad as anything that is declared for its band."""
    printed = as_printed(ledger)
    instead = dict(printed)
    for declared in draft.declared:
        for row in (row for row in draft.rows if row.band in declared.bands):
            figure = {"power": row.peak, "distance": row.distance}.get(declared.kind) or (
                row.gains[declared.chain] if declared.kind == "gain" and row.gains else None)
            if figure is None or draft.house.settled.get("power source") == "emission" and declared.kind == "gain":
                continue
            value = in_unit(declared.figure.value(printed), declared.figure.unit, figure.unit)
            now = instead.get(figure, figure.value(printed))
            instead[figure] = min(now, max(value, figure.span[0])) if declared.kind == "distance" else max(now, value)
    return instead


def is_exceeded(draft, ledger):
    """Whether the printed inputs, rightly worked, pass a limit."""
    lenient, strict = draft.bounds(as_declared(draft, ledger))
    require(lenient >= LOWEST_FAIL or strict <= HIGHEST_PASS, "too near the limit")
    return lenient > 1
