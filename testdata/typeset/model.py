"""A report as its author sees it, before any format."""
from collections.abc import Iterator
from dataclasses import dataclass, field

# In a table, these stand where the cell to the left, or the one above, spans on.
LEFT = "<<"
UP = "^^"
FOOTER = "The results relate only to the sample tested."

Grid = list[list[str]]


@dataclass(frozen=True)
class Cell:
    text: str  # with "\n" where it wraps
    row: int
    column: int
    rows: int
    columns: int


@dataclass
class Table:
    header: Grid
    body: Grid
    is_list: bool = False  # of keys and values, which are set flush left

    @property
    def grid(self) -> Grid:
        return self.header + self.body

    @property
    def width(self) -> int:
        return len(self.grid[0])

    def cells(self) -> Iterator[Cell]:
        grid = self.grid
        for row, texts in enumerate(grid):
            for column, text in enumerate(texts):
                if text in (LEFT, UP):
                    continue
                rows = columns = 1
                while row + rows < len(grid) and grid[row + rows][column] == UP:
                    rows += 1
                while column + columns < len(texts) and texts[column + columns] == LEFT:
                    columns += 1
                yield Cell(text, row, column, rows, columns)


@dataclass
class Heading:
    text: str


@dataclass
class Paragraph:
    text: str  # with "\n" where a line must end


@dataclass
class Formula:
    text: str


class PageBreak:
    pass


Block = Heading | Paragraph | Formula | Table | PageBreak


@dataclass
class Report:
    laboratory: str
    number: str
    title: str
    blocks: list[Block] = field(default_factory=list)
    footer: str = FOOTER

    def pages(self) -> list[list[Block]]:
        pages: list[list[Block]] = [[]]
        for block in self.blocks:
            if isinstance(block, PageBreak):
                pages.append([])
            else:
                pages[-1].append(block)
        return pages


@dataclass(frozen=True)
class Style:
    """How tables are set."""
    rules: str = "grid"  # grid, horizontal or none; in text: none, tabs or markdown
    align: str = "centre"  # centre, left or right
    vertical: str = "middle"  # middle, top or bottom: of headings. Cells that span rows are never at the bottom.
    gap: int = 3  # between columns, in characters
    size: float = 8.5  # points
    font: str = "Helvetica"  # or Times-Roman
