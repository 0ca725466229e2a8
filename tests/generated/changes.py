"""Changes that should alter no status, and two that take something away. Each gives None if it cannot apply."""
import re
from dataclasses import replace
from decimal import Decimal

from pages import cut_in_two, cuts_of
from quotations import FCC_GENERAL
from typeset.model import LEFT, UP, Heading, PageBreak, Paragraph, Table

SYNONYMS = [(r"\bFrequency\b", "Freq."), (r"\bFreq\.", "Frequency"), (r"\b[Dd]istance\b", "separation"),
            (r"\bAntenna\b(?=\s[Gg]ain)", "Ant."), (r"\bMax\.", "Maximum"), (r"\bMaximum\b", "Max."),
            (r"^Limit\b", "Permitted value"), (r"\b[Pp]ower(?=\s[Dd]ensity)", "Flux"), (r"\bEIRP\b", "e.i.r.p."),
            (r"\bCalculated\b", "Computed"), (r"\bMeasured\b", "Meas."), (r"\b[Tt]une-up\b", "tune up")]
MILLIWATTS = re.compile(r"\bm[Ww]\b(?!/)")
UNIT = re.compile(r"\s*([(\[].*[)\]]|(in |/ )?\b(dB\w*|m[Ww]|W|Watts|[Nn]umeric|linear|ratio|lin\.))$")


def with_tables(subject, change):
    """The report with each of the calculation's tables changed into some blocks."""
    blocks = [each for at, block in enumerate(subject.report.blocks)
              for each in (change(at, block) if at in subject.tables else [block])]
    return replace(subject.report, blocks=blocks) if blocks != subject.report.blocks else None


def is_title(row):
    return LEFT in row


def is_cut(subject, at):
    """Whether rows of the table stand on another page too, where they may have no header."""
    neighbours = subject.report.blocks[at + 1:at + 3]
    return [type(block) for block in neighbours] == [PageBreak, Table]


def rows_reversed(subject, random):
    def change(at, table):
        has_titles = any(map(is_title, table.body))
        if has_titles and (not is_title(table.body[0]) or is_cut(subject, at)):
            return [table]
        groups = []
        for row in table.body:
            groups += [[]] * (is_title(row) if has_titles else UP not in row)
            groups[-1] = groups[-1] + [row]
        return [replace(table, body=[row for group in reversed(groups) for row in group])]
    return with_tables(subject, change)


def column_groups(table):
    """The forms of one value stay together, since their order says which was worked from which."""
    groups = []
    for column, text in enumerate(table.header[0]):
        name = UNIT.sub("", text)
        if groups and (text == LEFT or name == groups[-1][0]):
            groups[-1][1].append(column)
        else:
            groups.append((name, [column]))
    return [columns for _, columns in groups]


def column_moved(subject, random):
    def change(at, table):
        groups = column_groups(table)
        if is_cut(subject, at) or len(groups) < 4:
            return [table]
        moved = groups.pop(random.randrange(1, len(groups)))
        groups.insert(random.randrange(1, len(groups) + 1), moved)
        order = [column for group in groups for column in group]
        return [Table(*([[row[column] for column in order] for row in rows] for rows in (table.header, table.body)))]
    return with_tables(subject, change)


def with_headings(subject, change):
    return with_tables(subject, lambda at, table: [replace(table, header=[
        [text if text == LEFT else change(column, text) for column, text in enumerate(table.header[0])],
        *table.header[1:]])])


def synonym(subject, random):
    for pattern, word in random.sample(SYNONYMS, len(SYNONYMS)):
        if report := with_headings(subject, lambda column, text: re.sub(pattern, word, text)):
            return report
    return None


def extra_word(subject, random):
    word, turn = random.choice(["EUT", "Device", "Applicable", "Relevant"]), random.randrange(3)
    return with_headings(subject, lambda column, text: f"{word} {text}" if column % 3 == turn else text)


def in_watts(text):
    if not re.fullmatch(r"[\d.,]+", text):
        return text
    has_comma = "," in text and "." not in text
    watts = format(Decimal(text.replace(",", "." if has_comma else "")).scaleb(-3), "f")
    return watts.replace(".", ",") if has_comma else watts


def watts_for_milliwatts(subject, random):
    def change(at, table):
        headings = [" ".join(texts) for texts in zip(*table.header)]
        has_watts = any(re.search(r"\bW(atts)?\b(?!/)", heading) for heading in headings)
        has_pairs = any("dBm" in heading and MILLIWATTS.search(heading) for heading in headings)
        if is_cut(subject, at) or has_watts or has_pairs:
            return [table]
        return [Table([[MILLIWATTS.sub("W", text) for text in row] for row in table.header],
                      [[in_watts(text) if MILLIWATTS.search(heading) else text for heading, text in zip(headings, row)]
                       for row in table.body])]
    return with_tables(subject, change)


def index_column(subject, random):
    def change(at, table):
        if is_cut(subject, at):
            return [table]
        numbers = iter(range(1, len(table.body) + 1))
        return [Table([[UP if index else "No.", *row] for index, row in enumerate(table.header)],
                      [[*row, LEFT] if is_title(row) else [str(next(numbers)), *row] for row in table.body])]
    return with_tables(subject, change)


def with_page(subject, random, blocks):
    first = [*blocks, PageBreak(), *subject.report.blocks]
    return replace(subject.report, blocks=random.choice([first, [*subject.report.blocks, PageBreak(), *blocks]]))


def quoted_limits(subject, random):
    table = Table([["Frequency range (MHz)", "E (V/m)", "H (A/m)", "Power density (mW/cm²)", "Averaging time (min)"]],
                  [[text.replace("~", "--") for text in row] for row in FCC_GENERAL])
    blocks = [Heading("Annex: limits of 47 CFR 1.1310 for the general population"), table]
    return with_page(subject, random, blocks) if subject.is_american else None


def boilerplate(subject, random):
    return with_page(subject, random, [
        Heading("About the laboratory"),
        Paragraph("Our site at 48 Foundry Lane has 3 screened rooms and was last audited on 12 March 2024. It is kept "
                  "at "
                  "23 °C and 45 % humidity, and is fed with 230 V at 50 Hz. Invoices are due in 30 days."),
        Table([["No.", "Office", "Telephone", "Opened"]],
              [["1", "North", "555 0142", "1998"], ["2", "Harbour", "555 0177", "2011"]])])


def table_split(subject, random):
    def change(at, table):
        cuts = cuts_of(table)
        return cut_in_two(table, random.choice(cuts), random.random() < 0.6) if cuts else [table]
    return with_tables(subject, change)


NEUTRAL = [rows_reversed, column_moved, synonym, extra_word, watts_for_milliwatts, index_column, quoted_limits,
           boilerplate, table_split]


def header_blanked(subject, random):
    if not subject.tables:
        return None
    chosen = random.choice(subject.tables)
    column = random.randrange(subject.report.blocks[chosen].width)
    return with_tables(subject, lambda at, table: [replace(table, header=[
        ["" if (at, index) == (chosen, column) and text not in (LEFT, UP) else text for index, text in enumerate(row)]
        for row in table.header])])


def result_blanked(subject, random):
    """One result, or half of them."""
    cells = random.sample(subject.results, min(len(subject.results), random.choice([1, 1 + len(subject.results) // 2])))
    return with_tables(subject, lambda at, table: [replace(table, body=[
        ["" if (at, row, column) in cells else text for column, text in enumerate(texts)]
        for row, texts in enumerate(table.body)])])
