"""Breaks blocks into pages, and maps a function over a report's text."""
from dataclasses import replace

from typeset.model import LEFT, UP, Heading, PageBreak, Table


def texts_of(block):
    if isinstance(block, Table):
        return [text for row in block.grid for text in row]
    return [] if isinstance(block, PageBreak) else [block.text]


def mapped(report, function):
    def grid(rows):
        return [[text if text in (LEFT, UP) else function(text) for text in row] for row in rows]

    def changed(block):
        if isinstance(block, Table):
            return replace(block, header=grid(block.header), body=grid(block.body))
        return block if isinstance(block, PageBreak) else replace(block, text=function(block.text))

    return replace(report, blocks=[changed(block) for block in report.blocks])


def row_height(row):
    return 0.4 + max(text.count("\n") + 1 for text in row)


def height(block):
    """In lines, roughly."""
    if isinstance(block, Table):
        return 1.5 + sum(map(row_height, block.grid))
    return 0.6 + sum(len(line) // 95 + 1 for line in block.text.split("\n"))


def cuts_of(table):
    """The rows before which a table can be cut: no cell spans the cut, and no band's title is left behind."""
    return [] if table.is_list else [row for row in range(2, len(table.body) - 1)
                                     if UP not in table.body[row] and LEFT not in table.body[row - 1]]


def cut_in_two(table, row, repeats_header):
    return [Table(table.header, table.body[:row]), PageBreak(), Table(table.header * repeats_header, table.body[row:])]


def paginated(house, blocks):
    room, used, out = house.pick("lines on a page", [46, 50, 54]), 3, []
    for block in blocks:
        if isinstance(block, PageBreak):
            out, used = out + [block] * (used > 0), 0
            continue
        if used + height(block) > room and used > 12:
            cuts = [row for row in cuts_of(block) if used + height(Table(block.header, block.body[:row])) <= room] if (
                isinstance(block, Table) and house.has("cuts tables", 0.5)) else []
            if cuts:
                *before, block = cut_in_two(block, cuts[-1], house.has("repeats headers", 0.65))
                out += before
            else:
                out.insert(len(out) - isinstance(out[-1], Heading), PageBreak())
            used = 0
        out.append(block)
        used += height(block)
    return out
