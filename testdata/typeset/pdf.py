"""Sets a report as a PDF with ReportLab. The same report gives the same bytes."""
import io
from typing import Any
from xml.sax.saxutils import escape

from reportlab import platypus
from reportlab.lib import colors
from reportlab.lib.enums import TA_CENTER
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth

from .model import LEFT, UP, Block, Formula, Heading, PageBreak, Report, Style, Table

MARGIN = 48
INK = colors.HexColor("#1b3a5c")
SHADE = colors.HexColor("#e4ebf2")
BOLD = {"Helvetica": "Helvetica-Bold", "Times-Roman": "Times-Bold"}
BODY = ParagraphStyle("body", fontName="Helvetica", fontSize=9.5, leading=13, spaceAfter=6)
TITLE = ParagraphStyle("title", BODY, fontName="Helvetica-Bold", fontSize=18, leading=24, alignment=TA_CENTER,
                       textColor=INK, spaceAfter=14)
HEADING = ParagraphStyle("heading", BODY, fontName="Helvetica-Bold", fontSize=11, spaceBefore=10, textColor=INK)
FORMULA = ParagraphStyle("formula", BODY, alignment=TA_CENTER, spaceBefore=2, spaceAfter=8)


def markup(text: str) -> str:
    return escape(text).replace("²", "<super>2</super>").replace("\n", "<br/>")


def column_widths(table: Table, style: Style) -> list[float]:
    widths = [0.0] * table.width
    for cell in sorted(table.cells(), key=lambda cell: cell.columns):
        spanned = range(cell.column, cell.column + cell.columns)
        needed = max(stringWidth(line, BOLD[style.font], style.size) for line in cell.text.split("\n"))
        lacking = needed + (style.gap + 1) * style.size / 2 - sum(widths[column] for column in spanned)
        for column in spanned:
            widths[column] += max(0.0, lacking / cell.columns)
    return widths


def rulings(table: Table, style: Style) -> list[tuple[Any, ...]]:
    last = len(table.header) - 1
    if style.rules == "grid":
        shade = [("BACKGROUND", (0, 0), (0, -1) if table.is_list else (-1, last), SHADE)]
        return [*(shade if table.header or table.is_list else []), ("GRID", (0, 0), (-1, -1), 0.5, colors.black)]
    if style.rules == "horizontal":
        return [("LINEABOVE", (0, row), (-1, row), 0.6, colors.black) for row in (0, last + 1)] + [
            ("LINEBELOW", (0, -1), (-1, -1), 0.6, colors.black)]
    return []


def table_flowable(table: Table, style: Style, measure: float) -> Any:
    widths = column_widths(table, style)
    if style.rules == "grid":
        widths = [width * max(1.0, measure / sum(widths)) for width in widths]
    commands: list[tuple[Any, ...]] = [
        ("FONT", (0, 0), (-1, -1), style.font, style.size, style.size * 1.2),
        ("ALIGN", (0, 0), (-1, -1), "LEFT" if table.is_list else style.align.upper()),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE" if style.vertical == "middle" else "TOP"),
        ("LEFTPADDING", (0, 0), (-1, -1), 4), ("RIGHTPADDING", (0, 0), (-1, -1), 4), *rulings(table, style)]
    if table.header:
        end = (-1, len(table.header) - 1)
        commands += [("FONTNAME", (0, 0), end, BOLD[style.font]), ("VALIGN", (0, 0), end, style.vertical.upper())]
    for cell in table.cells():
        corners = (cell.column, cell.row), (cell.column + cell.columns - 1, cell.row + cell.rows - 1)
        if cell.rows * cell.columns > 1:
            commands.append(("SPAN", *corners))
        if cell.columns > 1 and style.align == "right":
            commands.append(("ALIGN", *corners, "CENTRE"))
    grid = [["" if text in (LEFT, UP) else text for text in row] for row in table.grid]
    return platypus.Table(grid, widths, style=commands, hAlign="LEFT", spaceBefore=6, spaceAfter=12)


def flowable(block: Block, style: Style, measure: float) -> Any:
    if isinstance(block, Table):
        return table_flowable(block, style, measure)
    if isinstance(block, PageBreak):
        return platypus.PageBreak()
    kind = {Heading: HEADING, Formula: FORMULA}.get(type(block), BODY)
    font = BOLD[style.font] if kind is HEADING else style.font
    return platypus.Paragraph(markup(block.text), ParagraphStyle(kind.name, kind, fontName=font))


def as_pdf(report: Report, style: Style = Style(), height: float = A4[1]) -> bytes:
    """The paper grows as far as it must for the pages to end only where the report ends them."""
    widest = max((sum(column_widths(block, style)) for block in report.blocks if isinstance(block, Table)), default=0)
    width = A4[0] if widest <= A4[0] - 2 * MARGIN else max(landscape(A4)[0], widest + 2 * MARGIN)

    def decorate(canvas: Any, _: Any) -> None:
        canvas.setFillColor(INK)
        canvas.setStrokeColor(INK)
        canvas.setFont("Helvetica-Bold", 11)
        canvas.drawString(MARGIN, height - 44, report.laboratory)
        canvas.setFont("Helvetica", 8.5)
        canvas.drawRightString(width - MARGIN, height - 44, f"Report No.: {report.number}")
        canvas.line(MARGIN, height - 52, width - MARGIN, height - 52)
        canvas.line(MARGIN, 50, width - MARGIN, 50)
        canvas.drawString(MARGIN, 38, report.footer)
        canvas.drawRightString(width - MARGIN, 38, f"Page {canvas.getPageNumber()} of {len(report.pages())}")

    out = io.BytesIO()
    # A frame keeps 6 points of padding inside the margins.
    template = platypus.SimpleDocTemplate(
        out, pagesize=(width, height), leftMargin=MARGIN - 6, rightMargin=MARGIN - 6, topMargin=70, bottomMargin=62,
        title=report.title, author=report.laboratory, invariant=True)
    story = [platypus.Paragraph(markup(report.title), TITLE)]
    story += [flowable(block, style, width - 2 * MARGIN) for block in report.blocks]
    template.build(story, onFirstPage=decorate, onLaterPages=decorate)
    return out.getvalue() if template.page <= len(report.pages()) else as_pdf(report, style, height * 1.2)
