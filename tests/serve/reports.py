"""Invented reports of a laboratory whose headers mean nothing to the stock rules, and other files to upload."""
import io
import math
import sys
import zipfile

from PIL import Image, ImageDraw

from server import TESTDATA

sys.path.insert(0, str(TESTDATA))
from typeset.model import Heading, Paragraph, Report, Style, Table  # noqa: E402
from typeset.pdf import as_pdf  # noqa: E402

HEADERS = ["Mode", "Frequency (MHz)", "Lvl", "Gain (dBi)", "Distance (cm)", "Power density (mW/cm²)", "Limit (mW/cm²)"]
FIRST = [("802.11b", 2412, -12.5, 2.3), ("802.11g", 2437, -14.2, 2.3), ("802.11a", 5180, -16.4, 3.6)]
SECOND = [("Zigbee", 2405, -19.1, 1.4), ("802.11n", 2462, -13.3, 2.9), ("802.11ac", 5745, -15.7, 4.2)]
LEVEL = {"quantity": "tune_up", "unit": "dBW"}
TEMPLATE = {"name": "North Lab", "headers": HEADERS, "columns": [{"column": 2, **LEVEL}]}


def north_lab(rows, headers=HEADERS, limit="1.0"):
    """ "Lvl" is the tune-up power in dBW. The first row has the given limit."""
    body = [[
        mode,
        str(mhz),
        str(dbw),
        str(dbi), "20", f"{1000 * 10 ** ((dbw + dbi) / 10) / (4 * math.pi * 20**2):.5f}", "1.0"]
            for mode, mhz, dbw, dbi in rows]
    body[0][-1] = limit
    blocks = [Heading("1 Results"), Paragraph("The power density is evaluated against the limit of 47 CFR 1.1310."),
              Table([headers], body), Heading("2 Conclusion"),
              Paragraph("The device complies with the FCC RF exposure requirements.")]
    return as_pdf(Report("North Lab", "NL-26-0007", "RF Exposure Evaluation Report", blocks), Style(gap=1, size=8))


def filing():
    """An application whose test report has 2.5 dB more power at 2437 MHz than its exposure report evaluates."""
    rows = [["802.11g", "2437", "18.30", "30"], ["802.11g", "2462", "17.90", "30"]]
    blocks = [Paragraph("Tested under FCC 47 CFR Part 15 Subpart C, section 15.247, and ANSI C63.10."),
              Heading("1 Maximum conducted output power"),
              Table([["Mode", "Frequency (MHz)", "Average output power (dBm)", "Limit (dBm)"]], rows)]
    return {"filing/exposure.pdf": north_lab(FIRST[1:2]),
            "filing/tests.pdf": as_pdf(Report("North Lab", "NL-26-0008", "FCC Test Report", blocks), Style(size=8))}


def scan():
    """A PDF that is a picture, with print enough to be worth OCR."""
    picture = Image.new("L", (900, 600), 255)
    for row in range(20):
        ImageDraw.Draw(picture).text((40, 30 + 25 * row), "Power density 0.0123 mW/cm2 at 20 cm " * 3, fill=0)
    file = io.BytesIO()
    picture.save(file, "PDF")
    return file.getvalue()


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()
