"""Sets rows of a calculation as tables, in the ways that laboratories do."""
import textwrap
from itertools import groupby

from draft import Declared
from rows import Entry
from typeset.model import LEFT, UP, Heading, Paragraph, Table
from wording import LIMITS, spelled, words

LIFTABLE = ("distance", "gain", "tolerance", "percent_tolerance", "loss", "duty", "measuring_distance", "period")
MERGEABLE = (*LIFTABLE, *LIMITS, "chain_gain", "directional", "window", "top")


def grouped(rows, by):
    return [list(group) for _, group in groupby(rows, by)]


def by_band(rows):
    return grouped(rows, lambda row: row.band)


def keys_of(rows):
    """Every row's keys, in an order that agrees with each."""
    keys = []
    for row in rows:
        at = len(keys)
        for entry in reversed(row.entries):
            if entry.key not in keys:
                keys.insert(at, entry.key)
            at = keys.index(entry.key)
    return keys


def are_equal(rows, key):
    entries = [row.entry(key) for row in rows]
    return all(entries) and all(entry.figure.equals(entries[0].figure) and entry.pattern == entries[0].pattern
                                for entry in entries)


def take_out(rows, key):
    """Removes equal entries from the rows, and gives the one that stands for them all."""
    entries = [row.entry(key) for row in rows]
    for row, entry in zip(rows, entries):
        entry.figure.defer_to(entries[0].figure)
        row.entries.remove(entry)
    entries[0].figure.is_remote = True
    return entries[0]


def lift_gain_to_front(draft, rows):
    for group in by_band(rows):
        for key in (key for key in keys_of(group) if key[1].split()[0] in ("gain", "chain_gain") and key[2] == "dBi"):
            if group[0].entry(key).figure.is_input:
                chain = int(key[1].partition(" ")[2] or 0)
                draft.declared.append(Declared(take_out(group, key).figure, "gain", [group[0].band], chain, True))


def remark(draft, term, groups):
    """A sentence that gives a term, in each of its units, for all rows or for each band."""
    keys = [key for key in keys_of(groups[0]) if key[1] == term]
    parts = []
    for group in groups:
        first, *others = [take_out(group, key) for key in keys]
        part = draft.amount(first) + "".join(f" ({draft.amount(other)}{' numeric' * (other.figure.unit == 'numeric')})"
                                             for other in others)
        parts.append(f"{part} for {group[0].band.name}" if len(groups) > 1 else part)
    name = {"distance": draft.say("<separation|evaluation|exposure> distance"), "gain": "antenna gain"}.get(term)
    return draft.house.say("<The {name} is {values}.|{Name}: {values}|{Name} = {values}|The {name} <used|applied|"
                           "declared> "
                           "<is|was> {values}.|<All figures are|The results are> based on this {name}: {values}.>",
                           f"remark {term}").format(name=name or draft.name(term), values=", ".join(parts),
                                                    Name=(name or draft.name(term)).capitalize())


def lift(draft, rows, chance=0.25):
    """Takes out of the rows what the house gives once instead. Returns its remarks, and suffixes for headings."""
    house, remarks, suffixes = draft.house, [], {}
    if house.has("gain only in front", 0.5 if house.has("has chains", 0) else 0.1):
        lift_gain_to_front(draft, rows)
    if house.has("has chains", 0) and house.has("quotes directional gain", 0.6):
        remarks.append(draft.say("<Directional gain|By KDB 662911, the gain of N correlated chains> = "
                                 "10 log[(10^(G1/20) + ... + 10^(GN/20))² / N] dBi"))
    for term in LIFTABLE:
        keys = [key for key in keys_of(rows) if key[1] == term]
        if not keys or not house.has(f"lifts {term}", 0.9 if term == "measuring_distance" else chance):
            continue
        groups = [rows] if are_equal(rows, keys[0]) else by_band(rows)
        if len(groups) > 4 or not is_uniform(groups, keys):
            continue
        host = {"distance": ("density", "field"), "measuring_distance": ("emission",)}.get(term, ())
        host = next((key[1] for key in keys_of(rows) if key[1] in host), None)
        if host and len(groups) == 1 and house.has(f"{term} in heading", 0.45 * (chance < 0.4)):
            suffixes[host] = f" {house.pick('at', ['at', 'at', '@'])} {draft.amount(take_out(rows, keys[0]))}"
        else:
            remarks.append(remark(draft, term, groups))
    return remarks, suffixes


def is_uniform(groups, keys):
    """Whether each group has one input for the first key, of which any other keys are conversions."""
    return all(are_equal(group, keys[0]) and group[0].entry(keys[0]).figure.is_input
               and all(row.entry(key) for row in group for key in keys) for group in groups)


def drop_idle_frequency(draft, rows):
    """A frequency that nothing is worked from may go unprinted; the band list then gives it."""
    is_needed = any(figure.flattened(lambda each: not each.formula)[1].count(row.frequency)
                    for row in rows for each in row.exposures for figure in (each.level, each.limit) if figure.formula)
    has_uses = any(entry.term == "near_field" for entry in rows[0].entries)
    is_told_apart = len({(row.band, row.channel.mode, row.position) for row in rows}) == len(rows)
    if is_told_apart and not is_needed and not has_uses and draft.house.has("drops frequency", 0.3):
        for row in rows:
            row.entries.remove(row.entry_of(row.frequency))
        draft.house.settle("lists bands", True)


def row_name(draft, row, rows):
    """What tells a row from the others, in one phrase."""
    has_modes = len({each.channel.mode for each in rows if each.band is row.band}) > 1
    return " ".join(filter(None, [row.band.name, row.channel.mode * has_modes, row.position]))


def label_columns(draft, rows, has_band):
    house = draft.house
    has_modes = any(len({row.channel.mode for row in group}) > 1 for group in by_band(rows))
    columns = []
    if has_band and has_modes and house.has("band with mode", 0.4):
        columns.append(("mode", [f"{row.band.name} {row.channel.mode}" for row in rows]))
    else:
        if has_band:
            columns.append(("band", [row.band.name for row in rows]))
        if has_modes or not has_band or house.has("names the mode", 0.25):
            columns.append(("mode", [row.channel.mode for row in rows]))
    if rows[0].position:
        columns.append(("position", [row.position for row in rows]))
    if house.has("names the channel", 0.3) and not house.has("frequency ranges", 0):
        columns.append(("channel", [str(row.channel.number) for row in rows]))
    if house.has("index column", 0.12):
        columns.insert(0, ("index", [str(index) for index in range(1, len(rows) + 1)]))
    return columns


def idle_columns(draft, rows):
    """Numbers that have nothing to do with exposure."""
    kinds = [("Data rate", "Mbps", ["1", "2", "6", "6.5", "54"]), ("Bandwidth", "MHz", ["1.4", "2", "5", "20", "40"]),
             ("Power setting", "", ["7", "12", "15", "18", "63"]), ("Temp.", "°C", ["22.4", "23.1", "24.6"]),
             ("Supply", "V", ["3.3", "3.7", "5.0", "12"]), ("Plot No.", "", ["3", "8", "14", "21"]),
             ("Sample", "", ["1", "2", "3"]),
             ("Averaging time", "min", ["30"] if "mpe" in draft.method.subject else ["6"])]
    if not draft.house.has("idle column", 0.18):
        return []
    heading, unit, values = draft.house.pick("which idle column", kinds)
    return [(heading, unit, [draft.house.pick(f"idle {row.band.name} {row.channel.mode}", values) for row in rows])]


class Column:
    def __init__(self, heading, unit, cells, key=None):
        self.heading, self.unit, self.cells, self.key = heading, unit, cells, key


def cell(draft, entry):
    if entry is None:
        return draft.house.pick("no entry", ["--", "-", "N/A", "/"])
    if entry.figure in draft.blank:
        return draft.house.pick("blank", ["", "", "--", "N/A"])
    return draft.amount(entry) if has_unit_in_cell(draft, entry.key) else entry.text


def has_unit_in_cell(draft, key):
    chance = 0.5 if key[2] == "%" else 0.04
    return key[2] not in ("", "numeric") and draft.house.has(f"unit in cell {key[2] == '%'}", chance)


def heading_of(draft, key, suffixes):
    regime, term, _ = key
    text = words(draft.house, term)
    if term == "exclusion_limit" and draft.house.has("names the mass", 0.3):
        text += " (10-g)" if draft.house.has("extremity", 0) else " (1-g)"
    return f"{regime} {text}".strip() + suffixes.get(term, "")


def shuffled(draft, keys):
    """Inputs change places now and then; the forms of one term stay together."""
    groups = grouped(keys, lambda key: key[:2])
    movable = [group for group in groups if group[0][1] in ("distance", "gain", "frequency", "range", *LIMITS)
               and not group[0][0]]
    for group in movable:
        term = group[0][1]
        if draft.house.has(f"moves {term}", 0.18):
            at = groups.index(group)
            groups.remove(group)
            groups.insert(max(0, at - 1) if term in LIMITS else int(draft.house.draw(f"place {term}") * 2), group)
    return [key for group in groups for key in group]


def with_cells_joined(draft, rows, columns):
    """Some houses put a channel's name with its frequency, or two units of one value, in one cell."""
    house, joined = draft.house, []
    pattern = house.pick("pair", ["{} / {}", "{} ({})", "{}/{}"])
    for group in grouped(columns, lambda column: column.heading):
        first, last = group[0], group[-1]
        is_whole = isinstance(first.key, tuple) and all(row.entry(each.key) for row in rows for each in group)
        if is_whole and len(group) == 2 and first.unit and not draft.blank and house.has("two units in a cell", 0.08):
            units = pattern.format(*(spelled(house, each.key[2]) for each in group))
            group = [Column(first.heading, f"[{units}]", list(map(pattern.format, first.cells, last.cells)))]
        elif is_whole and first.key[1] == "frequency" and house.has("frequency with the channel", 0.08):
            joined = [column for column in joined if column.key != "channel"]
            group = [Column(words(house, "channel"), "", [
                f"{row.channel.number} ({draft.amount(row.entry(first.key))})" for row in rows])]
        joined += group
    return joined


def columns_of(draft, rows, suffixes, has_band, has_verdict):
    columns = [Column(words(draft.house, name), "", cells, name)
               for name, cells in label_columns(draft, rows, has_band)]
    columns += [Column(heading, draft.unit(unit), cells) for heading, unit, cells in idle_columns(draft, rows)]
    for key in shuffled(draft, keys_of(rows)):
        unit = "" if has_unit_in_cell(draft, key) else draft.unit(key[2])
        columns.append(Column(heading_of(draft, key, suffixes), unit, [cell(draft, row.entry(key)) for row in rows],
                              key))
    columns = with_cells_joined(draft, rows, columns)
    if has_verdict and draft.house.has("verdict column", 0.6):
        columns.append(Column(words(draft.house, "verdict"), "", [draft.verdict(row.worst) for row in rows]))
    return columns


def header(draft, columns):
    house = draft.house
    measure = house.pick("heading width", [9, 12, 12, 16, 40])
    joint = house.pick("units stand", [" ", "\n", "\n", "\n", "row"]) if house.has("has spans") else " "
    breaks_words = house.has("breaks words", 0.1)
    top, lower = [], []
    for group in grouped(columns, lambda column: column.heading):
        name = "\n".join(textwrap.wrap(group[0].heading, measure, break_long_words=breaks_words,
                                       break_on_hyphens=False))
        is_shared = len(group) > 1 and house.has("has spans") and house.has("shares headings", 0.6)
        for column in group:
            if column.unit and all(each.unit for each in group) and (is_shared or joint == "row"):
                top.append(LEFT if is_shared and column is not group[0] else name)
                lower.append(column.unit)
            else:
                top.append(name + (joint.replace("row", "\n") + column.unit if column.unit else ""))
                lower.append(UP)
    return [top] if set(lower) == {UP} else [top, lower]


def merge(draft, rows, column, runs):
    """Spans a cell over each run of rows that would repeat it."""
    for run in runs:
        first, *others = [rows.index(row) for row in run]
        if isinstance(column.key, str):
            is_same = all(column.cells[index] == column.cells[first] for index in others)
        else:
            is_same = are_equal(run, column.key) and not any(row.entry(column.key).figure in draft.blank for row in run)
        for index in others if is_same else []:
            column.cells[index] = UP
            if not isinstance(column.key, str):
                rows[index].entry(column.key).figure.defer_to(run[0].entry(column.key).figure)


def merge_cells(draft, rows, columns, is_cut_by_bands):
    house = draft.house
    modes = grouped(rows, lambda row: (row.band, row.channel.mode))
    for column in columns if house.has("merges cells", 0.5) else []:
        if column.key in ("band", "mode"):
            merge(draft, rows, column, by_band(rows) if column.key == "band" else modes)
        elif isinstance(column.key, tuple) and column.key[1].split()[0] in MERGEABLE:
            term = column.key[1]
            if house.has("has spans") and house.has(f"merges {term}", 0.4):
                is_whole = term not in ("window", "top") and len(rows) <= 9 and not is_cut_by_bands
                runs = modes if term in ("window", "top") else by_band(rows)
                merge(draft, rows, column, [rows] if is_whole and are_equal(rows, column.key) else runs)


def upright(draft, rows, suffixes, has_band=True, has_verdict=True):
    has_band_rows = has_band and len(rows) >= 2 * len(by_band(rows)) and draft.house.has("band rows", 0.2)
    columns = columns_of(draft, rows, suffixes, has_band and not has_band_rows, has_verdict)
    merge_cells(draft, rows, columns, has_band_rows)
    body = []
    for index, row in enumerate(rows):
        if has_band_rows and (index == 0 or rows[index - 1].band is not row.band):
            body.append([row.band.name] + [LEFT] * (len(columns) - 1))
        body.append([column.cells[index] for column in columns])
    return Table(header(draft, columns), body)


def transposed(draft, rows, suffixes):
    columns = [column for column in columns_of(draft, rows, suffixes, True, True) if column.key != "index"]
    if draft.house.has("unit column", 0.4):
        grid = [[column.heading, column.unit.strip("()[]/ ").removeprefix("in "), *column.cells] for column in columns]
        grid[0][1] = "Unit"
    else:
        grid = [[f"{column.heading} {column.unit}".strip(), *column.cells] for column in columns]
    return Table(grid[:1], grid[1:])


def with_remarks(draft, remarks, blocks):
    """The blocks, with the remarks before them or as notes after."""
    if draft.house.has("stock remarks", 0.4):
        remarks = remarks + [draft.say("<The <power|input> figures come from the radio test report.|Antenna data were "
                                       "supplied by the applicant.|Only the worst case of each mode is of interest.>")]
    if remarks and draft.house.has("remarks first", 0.4):
        return [Paragraph("\n".join(remarks)), *blocks]
    style = draft.house.pick("note style", ["Note {}: ", "{}. ", "{}) ", "Remark {}: ", "* "])
    notes = "\n".join(style.format(index) + text for index, text in enumerate(remarks, 1))
    return blocks + [Paragraph(notes)] * bool(notes)


def one_table(draft):
    drop_idle_frequency(draft, draft.listed)
    remarks, suffixes = lift(draft, draft.listed)
    draft.blocks += with_remarks(draft, remarks, [upright(draft, draft.listed, suffixes)])


def table_for_each_band(draft):
    for rows in by_band(draft.listed):
        remarks, suffixes = lift(draft, rows, 0.35)
        draft.blocks.append(Heading(draft.say("<For |||Results, >") + rows[0].band.name))
        draft.blocks += with_remarks(draft, remarks, [upright(draft, rows, suffixes, has_band=False)])


def transposed_table(draft):
    remarks, suffixes = lift(draft, draft.listed)
    tables = [transposed(draft, draft.listed[at:at + 6], suffixes) for at in range(0, len(draft.listed), 6)]
    draft.blocks += with_remarks(draft, remarks, tables)


class Part:
    """Some of a row's entries, for a table of their own."""

    def __init__(self, row, entries):
        self.band, self.channel, self.position, self.entries = row.band, row.channel, "", entries

    def entry(self, key):
        return next((entry for entry in self.entries if entry.key == key), None)


def split_off_power(row, is_listed):
    """The row's power entries, of which it keeps a copy of the last that it goes on from."""
    own = [entry for entry in row.entries if entry.stage == "power"]
    place = [Entry(entry.figure, entry.term, "channel", pattern=entry.pattern) for entry in row.entries
             if entry.stage == "channel" and entry.term in ("frequency", "range")]
    kept = row.entry_of(row.peak) or row.entry_of(row.show(row.peak))
    own += [kept] * (kept not in own)
    if not is_listed:
        return Part(row, place + own)
    row.entries = [entry for entry in row.entries if entry not in own]
    row.entries.insert(len(place), Entry(row.peak, row.peak.term, "power"))
    earlier = Entry(row.peak.worked_earlier(), kept.term, "power", pattern=kept.pattern)
    return Part(row, place + [earlier if entry is kept else entry for entry in own])


def power_tables(draft):
    """The measured and tune-up powers of every channel, ahead of the calculation."""
    rows = [row for row in draft.rows if row.peak and row.position == draft.rows[0].position]
    if not rows or rows[0].position or rows[0].peak.term == "conducted" or rows[0].entry(("", "emission", "dBuV/m")):
        return
    if len(rows) > 30 or draft.house.has("frequency ranges", 0):
        rows = [row for row in rows if row in draft.listed]
    parts = [split_off_power(row, row in draft.listed) for row in rows]
    draft.heading("<Conducted power|Output power|RF output power|Power results|Transmitter power>")
    measured = [Part(row, [each for each in part.entries if each.stage == "channel" or each.term == "measured"])
                for row, part in zip(rows, parts)]
    if any(entry.term == "measured" for entry in measured[0].entries) and draft.house.has("tune-up table apart"):
        draft.blocks.append(upright(draft, measured, {}, has_verdict=False))
        draft.heading("<Manufacturing tolerance|Tune-up|Tune-up procedure limits|Declared power>")
        for part in parts:
            part.entries = [entry for entry in part.entries if entry.term != "measured"]
    draft.blocks.append(upright(draft, parts, {}, has_verdict=False))
