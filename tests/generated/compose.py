"""Makes a report from a seed: a method and its values, then one of the ways in which laboratories lay them out."""
import subprocess
import textwrap
from dataclasses import dataclass
from itertools import groupby
from random import Random

from methods import METHODS
from sheet import Sheet, Slip
from typeset.docx import as_docx
from typeset.model import LEFT, UP, Heading, PageBreak, Paragraph, Report, Style, Table
from typeset.pdf import as_pdf
from typeset.text import as_text

FORMS = ["ruled.pdf", "ruled.pdf", "borderless.pdf", "extracted.txt", "extracted.txt", "aligned.txt", "tabs.txt",
         "markdown.md", "word.docx"]


@dataclass
class Case:
    name: str
    report: Report
    style: Style
    form: str
    claims: list[str]
    slip: str | None

    def content(self):
        if self.form.endswith(".docx"):
            return as_docx(self.report)
        if self.form == "extracted.txt":
            return subprocess.run(["pdftotext", "-layout", "-", "-"], input=as_pdf(self.report, self.style),
                                  capture_output=True, check=True).stdout
        if self.form.endswith(".pdf"):
            return as_pdf(self.report, self.style)
        return as_text(self.report, self.style).encode()


class Layout:
    """One laboratory's habits."""

    def __init__(self, random, has_spans):
        self.random = random
        self.has_spans = has_spans
        self.is_transposed = False
        self.brackets = random.choice(["({})", "({})", "({})", "[{}]"])
        self.measure = random.choice([9, 12, 16, 40])
        self.units = random.choice([" ", "\n", "\n", "\n", "row"])
        self.modes = random.choice(["repeated", "spanned", "spanned", "bands"])

    def wrapped(self, words):
        return "\n".join(textwrap.wrap(words, self.measure, break_long_words=False, break_on_hyphens=False))

    def unit(self, column):
        return self.brackets.format(column.unit) if column.unit else ""

    def groups(self, columns):
        """Columns that share a heading stay together, whatever the order."""
        groups = [list(group) for _, group in groupby(columns, lambda column: column.heading)]
        if self.random.random() < 0.4:
            inputs = groups[:len(groups) // 2 + 1]
            self.random.shuffle(inputs)
            groups[:len(inputs)] = inputs
        return groups

    def header(self, groups):
        is_grouped = self.has_spans and self.random.random() < 0.6
        top, lower = [], []
        for group in groups:
            for column in group:
                if is_grouped and len(group) > 1:
                    top.append(column.heading if column is group[0] else LEFT)
                    lower.append(self.unit(column))
                elif self.units == "row" and column.unit:
                    top.append(self.wrapped(column.heading))
                    lower.append(self.unit(column))
                else:
                    top.append(self.wrapped(column.heading) + (self.units + self.unit(column) if column.unit else ""))
                    lower.append(UP)
        return [top] if set(lower) == {UP} else [top, lower]

    def table(self, sheet):
        groups = self.groups(sheet.columns)
        columns = [column for group in groups for column in group]
        self.is_transposed = len(sheet.modes) <= 4 and self.random.random() < 0.2
        if self.is_transposed:
            return Table([["Mode", *sheet.modes]],
                         [[f"{column.heading} {self.unit(column)}".strip(), *column.cells] for column in columns])
        header = self.header(groups)
        spanned = [column for column in columns if self.modes == "spanned" and not column.is_claim
                   and column.unit in ("dBi", "cm", "mm", "m") and self.random.random() < 0.5]
        body = []
        for row, mode in enumerate(sheet.modes):
            goes_on = row > 0 and sheet.modes[row - 1] == mode
            cells = [UP if goes_on and column in spanned else column.cells[row] for column in columns]
            if self.modes == "bands":
                body += [cells] if goes_on else [[mode] + [LEFT] * (len(cells) - 1), cells]
            else:
                body.append([UP if goes_on and self.modes == "spanned" else mode, *cells])
        if self.modes != "bands":
            labels = [self.random.choice(["Mode", "Test Mode", "Band"]), UP]
            header = [[label, *row] for label, row in zip(labels, header)]
        return Table(header, body)

    def paged(self, table):
        """The table, perhaps cut by a page break where no cell spans it."""
        cuts = [row for row in range(2, len(table.body))
                if UP not in table.body[row] and LEFT not in table.body[row - 1]]
        if not cuts or self.is_transposed or self.random.random() < 0.8:
            return [table]
        cut = self.random.choice(cuts)
        header = table.header if self.random.random() < 0.5 else []
        return [Table(table.header, table.body[:cut]), PageBreak(), Table(header, table.body[cut:])]


def style_of(form, random):
    rules = {"ruled.pdf": ["grid"], "borderless.pdf": ["none", "horizontal"], "extracted.txt": ["grid", "grid", "none"],
             "tabs.txt": ["tabs"], "markdown.md": ["markdown"]}.get(form, ["none"])
    return Style(rules=random.choice(rules), align=random.choice(["centre", "centre", "centre", "left", "right"]),
                 vertical=random.choice(["middle", "middle", "middle", "top", "bottom"]), gap=random.randint(2, 5),
                 size=random.choice([8, 9, 10]))


def calculate(seed, slip):
    random = Random(seed)
    method = random.choice(METHODS)
    sheet = Sheet(random, slip)
    return method.__name__, sheet, method(sheet)


def generate(seed, planted, form=None):
    """The right report of a seed and its planted twin differ only in the slip and in what follows from it."""
    name, sheet, (citation, conclusion) = calculate(seed, None)
    slip = None
    if planted:
        random = Random(f"slip {seed}")
        slip = Slip(random.randrange(sum(column.is_claim for column in sheet.columns)), random)
        _, sheet, _ = calculate(seed, slip)
    random = Random(f"layout {seed}")
    form = form or random.choice(FORMS)
    layout = Layout(random, has_spans=form not in ("tabs.txt", "markdown.md"))
    tables = layout.paged(layout.table(sheet))
    report = Report("Example Radio Test Laboratory", f"ERT-{seed:05}", "RF Exposure Evaluation", [
        Heading("1 Requirement"), Paragraph(citation), Heading("2 Evaluation"), *map(Paragraph, sheet.notes), *tables,
        *map(Paragraph, sheet.after), Heading("3 Conclusion"), Paragraph(conclusion)])
    return Case(f"{seed}-{name}-{'planted' if planted else 'right'}-{form}", report, style_of(form, random), form,
                sheet.claims(), slip.printed if slip else None)
