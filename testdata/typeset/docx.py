"""Sets a report as a Word document. The same report gives the same bytes."""
import io
import re
import zipfile
from xml.sax.saxutils import escape

from .model import LEFT, UP, Block, Formula, Heading, Paragraph, Report, Table

SCHEMAS = "http://schemas.openxmlformats.org"
NAMESPACES = (f'xmlns:w="{SCHEMAS}/wordprocessingml/2006/main" '
              f'xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"')
MEASURE = 9900  # twentieths of a point


def paragraph(text: str, size: int = 19, bold: bool = False, align: str = "left", space: int = 120) -> str:
    def run(part: str) -> str:
        raised = '<w:vertAlign w:val="superscript"/>' if part == "²" else ""
        content = "<w:br/>" if part == "\n" else f'<w:t xml:space="preserve">{"2" if raised else escape(part)}</w:t>'
        return (f'<w:r><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial"/>{"<w:b/>" * bold}<w:sz w:val="{size}"/>'
                f"{raised}</w:rPr>{content}</w:r>")

    runs = "".join(run(part) for part in re.split(r"([²\n])", text) if part)
    return f'<w:p><w:pPr><w:spacing w:before="{space}" w:after="{space}"/><w:jc w:val="{align}"/></w:pPr>{runs}</w:p>'


def cell_xml(table: Table, row: int, column: int) -> str:
    grid = table.grid
    text = grid[row][column]
    columns = 1
    while grid[row][column + columns:column + columns + 1] == [LEFT]:
        columns += 1
    properties = f'<w:tcW w:w="{MEASURE // table.width * columns}" w:type="dxa"/>'
    if columns > 1:
        properties += f'<w:gridSpan w:val="{columns}"/>'
    if text == UP:
        properties += "<w:vMerge/>"
    elif row + 1 < len(grid) and grid[row + 1][column] == UP:
        properties += '<w:vMerge w:val="restart"/>'
    is_heading = row < len(table.header)
    if is_heading:
        properties += '<w:shd w:val="clear" w:color="auto" w:fill="E4EBF2"/>'
    content = paragraph("" if text == UP else text, 16, is_heading, "left" if table.is_list else "center", 40)
    return f'<w:tc><w:tcPr>{properties}<w:vAlign w:val="center"/></w:tcPr>{content}</w:tc>'


def table_xml(table: Table) -> str:
    edges = "".join(f'<w:{edge} w:val="single" w:sz="4"/>'
                    for edge in ("top", "left", "bottom", "right", "insideH", "insideV"))
    columns = f'<w:gridCol w:w="{MEASURE // table.width}"/>' * table.width
    rows = ["".join(cell_xml(table, row, column) for column, text in enumerate(texts) if text != LEFT)
            for row, texts in enumerate(table.grid)]
    return (f'<w:tbl><w:tblPr><w:tblW w:w="{MEASURE}" w:type="dxa"/><w:tblBorders>{edges}</w:tblBorders></w:tblPr>'
            f'<w:tblGrid>{columns}</w:tblGrid>{"".join(f"<w:tr>{row}</w:tr>" for row in rows)}</w:tbl>')


def block_xml(block: Block) -> str:
    if isinstance(block, Table):
        return table_xml(block)
    if isinstance(block, Heading):
        return paragraph(block.text, 22, bold=True)
    if isinstance(block, (Paragraph, Formula)):
        return paragraph(block.text, align="center" if isinstance(block, Formula) else "left")
    return '<w:p><w:r><w:br w:type="page"/></w:r></w:p>'


def relationships(targets: dict[str, str]) -> str:
    links = "".join(f'<Relationship Id="{kind}" Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" '
                    f'Target="{target}"/>' for kind, target in targets.items())
    return f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def content_types() -> str:
    overrides = "".join(
        f'<Override PartName="/word/{part}.xml" '
        f'ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml"/>'
        for part, kind in (("document", "document.main"), ("header1", "header"), ("footer1", "footer")))
    return (f'<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
            f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{overrides}</Types>')


def as_docx(report: Report) -> bytes:
    body = paragraph(report.title, 36, True, "center") + "".join(block_xml(block) for block in report.blocks)
    section = ('<w:sectPr><w:headerReference w:type="default" r:id="header"/>'
               '<w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="11906" w:h="16838"/>'
               '<w:pgMar w:top="1400" w:right="1000" w:bottom="1200" w:left="1000" w:header="600" w:footer="600" '
               'w:gutter="0"/></w:sectPr>')
    head = paragraph(report.laboratory, 22, True, space=0) + paragraph(f"Report No.: {report.number}", 17, space=0)
    parts = {
        "[Content_Types].xml": content_types(),
        "_rels/.rels": relationships({"officeDocument": "word/document.xml"}),
        "word/_rels/document.xml.rels": relationships({"header": "header1.xml", "footer": "footer1.xml"}),
        "word/document.xml": f"<w:document {NAMESPACES}><w:body>{body}{section}</w:body></w:document>",
        "word/header1.xml": f"<w:hdr {NAMESPACES}>{head}</w:hdr>",
        "word/footer1.xml": f"<w:ftr {NAMESPACES}>{paragraph(report.footer, 17)}</w:ftr>",
    }
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as package:
        for name, xml in parts.items():
            package.writestr(zipfile.ZipInfo(name), '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n' + xml,
                             zipfile.ZIP_DEFLATED)
    return out.getvalue()
