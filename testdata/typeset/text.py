"""Sets a report as plain text, its tables aligned with spaces, parted by tabs, or in Markdown."""
import textwrap

from .model import LEFT, UP, Block, Cell, Formula, Heading, Paragraph, Report, Style, Table

MEASURE = 96


def column_widths(table: Table, gap: int) -> list[int]:
    widths = [1] * table.width
    for cell in sorted(table.cells(), key=lambda cell: cell.columns):
        spanned = range(cell.column, cell.column + cell.columns)
        needed = max(len(line) for line in cell.text.split("\n"))
        lacking = needed - sum(widths[column] for column in spanned) - gap * (cell.columns - 1)
        for column in spanned:
            widths[column] += max(0, -(-lacking // cell.columns))
    return widths


def row_heights(table: Table) -> list[int]:
    heights = [1] * len(table.grid)
    for cell in sorted(table.cells(), key=lambda cell: cell.rows):
        lacking = cell.text.count("\n") + 1 - sum(heights[cell.row:cell.row + cell.rows])
        heights[cell.row + cell.rows - 1] += max(0, lacking)
    return heights


def lines_above(cell: Cell, spare: int, style: Style, is_heading: bool) -> int:
    if style.vertical == "middle":
        return (spare + (cell.rows > 1 and is_heading)) // 2
    return spare if style.vertical == "bottom" and is_heading else 0


def aligned(table: Table, style: Style) -> list[str]:
    widths = column_widths(table, style.gap)
    heights = row_heights(table)
    lines = [[" "] * (sum(widths) + style.gap * table.width) for _ in range(sum(heights))]
    for cell in table.cells():
        left = sum(widths[:cell.column]) + style.gap * cell.column
        width = sum(widths[cell.column:cell.column + cell.columns]) + style.gap * (cell.columns - 1)
        parts = cell.text.split("\n")
        spare = sum(heights[cell.row:cell.row + cell.rows]) - len(parts)
        top = sum(heights[:cell.row]) + lines_above(cell, spare, style, cell.row < len(table.header))
        align = "centre" if cell.columns > 1 and style.align == "right" else style.align
        for line, part in zip(lines[top:], parts):
            line[left:left + width] = {"centre": part.center, "left": part.ljust, "right": part.rjust}[align](width)
    return ["".join(line).rstrip() for line in lines]


def fields(table: Table) -> list[list[str]]:
    return [["" if text in (LEFT, UP) else text.replace("\n", " ") for text in row] for row in table.grid]


def table_lines(table: Table, style: Style) -> list[str]:
    if style.rules == "tabs":
        return ["\t".join(row) for row in fields(table)]
    if style.rules == "markdown":
        lines = ["| " + " | ".join(row) + " |" for row in fields(table)]
        return [lines[0], "|" + "---|" * table.width, *lines[1:]]
    return aligned(table, Style(align="left") if table.is_list else style)


def block_lines(block: Block, style: Style) -> list[str]:
    if isinstance(block, Table):
        return table_lines(block, style)
    if isinstance(block, Formula):
        return ["    " + block.text]
    assert isinstance(block, (Heading, Paragraph))
    return [line for part in block.text.split("\n") for line in textwrap.wrap(part, MEASURE, break_on_hyphens=False)]


def as_text(report: Report, style: Style = Style()) -> str:
    def across(left: str, right: str) -> str:
        return f"{left}  " + right.rjust(MEASURE - len(left) - 2)

    pages = report.pages()
    texts = []
    for number, blocks in enumerate(pages, 1):
        lines = [across(report.laboratory, f"Report No.: {report.number}"), "", ""]
        if number == 1:
            lines += [report.title.center(MEASURE).rstrip(), ""]
        for block in blocks:
            lines += [*block_lines(block, style), ""]
        texts.append("\n".join([*lines, "", across(report.footer, f"Page {number} of {len(pages)}"), ""]))
    return "\f".join(texts)
