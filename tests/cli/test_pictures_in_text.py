"""A table that was pasted as a picture into a Word, OpenDocument or HTML report, or into a workbook."""
import base64
import io
import zipfile

import openpyxl
from PIL import Image, ImageDraw, ImageFont

from command import CommandTest

TITLE, CONCLUSION = "RF exposure evaluation, 47 CFR 1.1310", "The device complies."
# 10^((24 + 4) / 10) / (4 pi 20^2) is 0.1255, and 10^((33 + 6) / 10) / (4 pi 20^2) is 1.5803.
ROWS = [["Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)", "Power density (mW/cm2)"],
        ["2437", "24.0", "4.0", "20", "0.1255"], ["1880", "33.0", "6.0", "20", "1.5803"]]


def png(picture):
    saved = io.BytesIO()
    picture.save(saved, "PNG")
    return saved.getvalue()


def table():
    edges = [10, 350, 650, 900, 1200, 1680]
    picture = Image.new("L", (1690, 230), 255)
    pen, font = ImageDraw.Draw(picture), ImageFont.truetype("DejaVuSans.ttf", 32)
    for row, texts in enumerate(ROWS):
        for left, right, text in zip(edges, edges[1:], texts):
            pen.rectangle((left, 10 + 70 * row, right, 80 + 70 * row), outline=0, width=2)
            pen.text((left + 20, 26 + 70 * row), text, 0, font)
    return png(picture)


def zipped(parts):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as package:
        for name, content in parts.items():
            package.writestr(name, content)
    return saved.getvalue()


def word(picture, crop=""):
    drawing = f'<drawing><inline><extent cx="5400000" cy="740000"/><blip r:embed="a"/>{crop}</inline></drawing>'
    body = "".join(f"<p><r>{run}</r></p>" for run in [f"<t>{TITLE}</t>", drawing, f"<t>{CONCLUSION}</t>"])
    return zipped({"word/document.xml": f"<document><body>{body}</body></document>", "word/a.png": picture,
                   "word/_rels/document.xml.rels": '<list><Relationship Id="a" Target="a.png"/></list>'})


def open_document(picture):
    body = f'<p>{TITLE}</p><p><frame width="15cm" height="2cm"><image href="a.png"/></frame></p><p>{CONCLUSION}</p>'
    return zipped({"mimetype": "application/vnd.oasis.opendocument.text", "a.png": picture,
                   "content.xml": f"<document><body><text>{body}</text></body></document>"})


def web_page(picture):
    address = "data:image/png;base64," + base64.b64encode(picture).decode()
    return f'<!DOCTYPE html><p>{TITLE}\n<p><img src="{address}">\n<p>{CONCLUSION}'.encode()


def excel(picture, corner="B5", words=(TITLE, CONCLUSION)):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["A20"] = words
    floating = openpyxl.drawing.image.Image(io.BytesIO(picture))
    floating.width, floating.height = 676, 92
    book.active.add_image(floating, corner)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def open_sheet(picture, clip="auto"):
    frame = '<frame name="a.png" style-name="g" width="15cm" height="2cm"><image href="a.png"/></frame>'
    cells = [f"<p>{TITLE}</p>", "", "", "", frame, f"<p>{CONCLUSION}</p>"]
    rows = "".join(f"<table-row><table-cell/><table-cell>{cell}</table-cell></table-row>" for cell in cells)
    styles = f'<automatic-styles><style name="g"><graphic-properties clip="{clip}"/></style></automatic-styles>'
    body = f'<body><spreadsheet><table name="Sheet">{rows}</table></spreadsheet></body>'
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "a.png": picture,
                   "content.xml": f"<document>{styles}{body}</document>"})


class PicturesInWorkbooks(CommandTest):
    def test_a_table_is_read_and_named_by_the_cell_under_its_corner(self):
        for book, cell in [(excel(table()), "B5"), (open_sheet(table()), "B5"), (excel(table(), "A2"), "A2"),
                           (excel(table(), words=("", "")), "B5")]:
            claims = self.document("-", input=book)["claims"]
            self.assertEqual([(claim["stated"], claim["status"], claim["cell"]) for claim in claims],
                             [("0.1255", "ok", cell), ("1.5803", "ok", cell)])

    def test_one_that_is_not_read_is_a_gap(self):
        for book, options in [(excel(table()), ["--ocr", "never"]), (open_sheet(table()[:200]), []),
                              (open_sheet(table(), "rect(0cm, 0cm, 1cm, 0cm)"), [])]:
            gaps = self.document(*options, "-", input=book)["gaps"]
            self.assertIn("B5", [gap.get("cell") for gap in gaps])


class PicturesInText(CommandTest):
    def test_a_table_is_read_in_its_place(self):
        for make in [word, open_document, web_page]:
            with self.subTest(make.__name__):
                document = self.document("-", input=make(table()))
                self.assertEqual(document["verdict"], "conclusion_fails")
                self.assertEqual([(claim["stated"], claim["status"], claim["line"]) for claim in document["claims"]],
                                 [("0.1255", "ok", 2), ("1.5803", "ok", 2)])

    def names_the_picture(self, report, *options):
        return any("a.png" in gap["reason"] for gap in self.document(*options, "-", input=report)["gaps"])

    def test_one_that_is_not_read_is_a_gap(self):
        self.assertTrue(self.names_the_picture(word(table()), "--ocr", "never"))
        self.assertTrue(self.names_the_picture(word(table()[:200])))
        self.assertTrue(self.names_the_picture(word(table(), '<srcRect b="30000"/>')))

    def test_a_photograph_is_no_gap(self):
        self.assertFalse(self.names_the_picture(word(png(Image.radial_gradient("L").resize((800, 600))))))
