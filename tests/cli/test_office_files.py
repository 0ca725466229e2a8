"""Workbooks, old Office files and pictures, as other programs save them."""
import io
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import openpyxl
from PIL import Image, ImageOps

from command import SENSOR, TESTDATA, CommandTest, errors


def calculation():
    """10^((24 + 4) / 10) / (4 pi 20^2) is 0.12552; G5 is typed, and 10^((33 + 6) / 10) / (4 pi 20^2) is 1.580."""
    book = openpyxl.Workbook()
    book.active.title = "Cover"
    book.active["A1"] = "RF exposure evaluation, 47 CFR 1.1310"
    sheet = book.create_sheet("MPE sums")
    for row in [[], ["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)", "Power density (mW/cm²)",
                     "Limit (mW/cm²)"],
                ["802.11b", 2437, 24, 4, 20, "=10^((D3+E3)/10)/(4*PI()*F3^2)", 1],
                [None, 2462, 22, -1.5, 20, "=10^((D4+E4)/10)/(4*PI()*F4^2)", 1], ["LTE B2", 1880, 33, 6, 20, 0.158, 1],
                [], ["The device complies."]]:
        sheet.append([None, *row])
    sheet.merge_cells("B3:B4")
    for row in "345":
        for column, code in [("C", "#,##0"), ("D", "0.00"), ("E", "0.00_);(0.00)"), ("G", "0.0000")]:
            sheet[column + row].number_format = code
    return book


def save_as(source, target, folder):
    subprocess.run(["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to",
                    target, "--outdir", folder, source], check=True, capture_output=True)


class OfficeFiles(CommandTest):
    @classmethod
    def setUpClass(cls):
        cls.saved = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        (cls.saved / "raw").mkdir()
        calculation().save(cls.saved / "raw/sums.xlsx")
        for target in ["xlsx", "ods", "xls", "fods"]:
            save_as(cls.saved / "raw/sums.xlsx", target, cls.saved)
        for target in ["doc", "rtf"]:
            save_as(TESTDATA / "sensor-mpe.docx", target, cls.saved)

    def with_scratch(self, **variables):
        (self.folder / "tmp ü").mkdir()
        return {**os.environ, "TMPDIR": str(self.folder / "tmp ü"), "HOME": str(self.folder), **variables}

    def test_a_workbook_is_audited_as_displayed_in_each_format(self):
        for ending in ["xlsx", "ods", "xls", "fods"]:
            with self.subTest(ending):
                document = self.document(self.saved / f"sums.{ending}", expect=1)
                self.assertEqual((document["verdict"], document["gaps"]), ("conclusion_fails", []))
                densities = [each for each in document["claims"] if each["quantity"] == "power_density"]
                self.assertEqual([(each["sheet"], each["cell"], each["stated"], each["status"]) for each in densities],
                                 [("MPE sums", "G3", "0.1255", "ok"), ("MPE sums", "G4", "0.0223", "ok"),
                                  ("MPE sums", "G5", "0.1580", "wrong")])

    def test_records_keep_their_cells(self):
        self.run_command("extract", self.saved / "sums.ods", "--output", "records", expect=0)
        self.assertIn('sheet "MPE sums", cell G5, row "LTE B2', self.check("records").out)

    def test_a_workbook_that_was_never_calculated_is_not_clean(self):
        book = calculation()
        book["MPE sums"].delete_rows(5)
        book.save(self.folder / "a.xlsx")
        document = self.document("a.xlsx", expect=3)
        self.assertIn("no stored value in G3, G4", "".join(gap["reason"] for gap in document["gaps"]))

    def test_a_parts_list_raises_nothing(self):
        book = openpyxl.Workbook()
        for row in [["Part", "Count", "Price"], ["R1", 3, "#N/A"], ["C2", 4, "=B3*2"]]:
            book.active.append(row)
        book.active.row_dimensions[2].hidden = True
        book.save(self.folder / "a.xlsx")
        document = self.document("a.xlsx", expect=0)
        self.assertEqual((document["verdict"], document["findings"]), ("nothing_to_check", []))

    def test_doc_and_rtf_are_converted_and_leave_nothing_behind(self):
        result = self.result(self.saved / "sensor-mpe.doc", self.saved / "sensor-mpe.rtf", env=self.with_scratch())
        self.assertEqual([[claim["stated"] for claim in document["claims"] if claim["status"] == "wrong"]
                          for document in result["documents"]], [["0.1119"], ["0.1119"]])
        self.assertEqual((self.files(), self.files("tmp ü")), (["tmp ü"], []))

    def test_a_workbook_saved_as_xml_is_read_as_displayed(self):
        def row(kind, *cells):
            return "<Row>" + "".join(f'<Cell ss:StyleID="a"><Data ss:Type="{kind}">{cell}</Data></Cell>'
                                     for cell in cells) + "</Row>"
        space = "urn:schemas-microsoft-com:office:spreadsheet"
        rows = row("String", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)", "Power density (mW/cm2)")
        rows += row("Number", 2437, 24, 4, 20, 0.125525) + row("Number", 1880, 33, 6, 20, 0.15803)
        book = (f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}"><Styles><Style ss:ID="a">'
                '<NumberFormat ss:Format="0.000"/></Style></Styles>'
                f'<Worksheet ss:Name="MPE"><Table>{rows}</Table></Worksheet></Workbook>')
        claims = self.document(self.write("sums.xls", book))["claims"]
        self.assertEqual([(claim["stated"], claim["status"], claim["cell"]) for claim in claims],
                         [("0.126", "ok", "E2"), ("0.158", "wrong", "E3")])

    def test_the_scratch_folder_goes_when_a_conversion_runs_out_of_time(self):
        self.write("bin/soffice", '#!/bin/sh\ntouch "$0.ran" "$TMPDIR/left"\nexec sleep 600\n').chmod(0o755)
        environment = self.with_scratch(PATH=f"{self.folder}/bin:{os.environ['PATH']}")
        document = self.document(self.saved / "sums.xls", "--time-limit", "2", env=environment)
        self.assertIn("time limit", document["error"])
        self.assertIn("soffice.ran", self.files("bin"))
        deadline = time.monotonic() + 60
        while self.files("tmp ü") and time.monotonic() < deadline:
            time.sleep(0.02)
        self.assertEqual(self.files("tmp ü"), [])

    def test_without_libreoffice_there_is_advice(self):
        (self.folder / "env").symlink_to(shutil.which("env"))
        for name, advice in [("sensor-mpe.doc", "save it as .docx"), ("sums.xls", "save it as .xlsx")]:
            self.assertIn(advice, self.document(self.saved / name, env={"PATH": str(self.folder)}, expect=3)["error"])

    def test_a_damaged_doc_is_not_read_as_text(self):
        self.write("a.doc", (self.saved / "sensor-mpe.doc").read_bytes()[:3000])
        self.assertIn("could not convert", self.document("a.doc", expect=3)["error"])


class Pictures(CommandTest):
    def page(self, number, resolution):
        command = ["pdftoppm", "-gray", "-r", str(resolution), "-f", str(number), "-l", str(number), SENSOR]
        return Image.open(io.BytesIO(subprocess.run(command, check=True, capture_output=True).stdout))

    def assert_finds_the_slip(self, name, page):
        document = self.document(name)
        flagged = [each for each in document["findings"] if each["severity"] != "note" and "0.1119" in each["message"]]
        self.assertEqual([each["page"] for each in flagged], [page], document["findings"])
        self.assertNotEqual(document["verdict"], "consistent")
        self.assertNotIn("file.repaired", [each["rule"] for each in document["findings"]])
        self.assertEqual([each for each in errors(document) if each not in flagged], [])

    def test_a_screenshot_with_a_transparent_ground(self):
        ink = ImageOps.invert(self.page(2, 130))
        Image.merge("LA", [Image.new("L", ink.size, 0), ink]).save(self.folder / "a.png")
        self.assert_finds_the_slip("a.png", 1)

    def test_a_jpeg_of_a_dark_theme(self):
        ImageOps.invert(self.page(2, 200)).convert("RGB").save(self.folder / "a.jpg", quality=90)
        self.assert_finds_the_slip("a.jpg", 1)

    def test_every_page_of_a_tiff(self):
        first, second = (self.page(number, 300).point(lambda grey: 255 * (grey > 160), "1") for number in (1, 2))
        first.save(self.folder / "a.tif", compression="group4", save_all=True, append_images=[second])
        self.assert_finds_the_slip("a.tif", 2)

    def test_a_picture_that_was_not_read_is_not_clean(self):
        self.page(2, 100).save(self.folder / "a.png")
        self.assertEqual(self.document("a.png", "--ocr", "never", expect=3)["verdict"], "incomplete")
        self.write("cut.png", (self.folder / "a.png").read_bytes()[:2000])
        self.assertIn("damaged", self.document("cut.png", expect=3)["error"])
        Image.new("1", (20000, 20000)).save(self.folder / "vast.png")
        self.assertIn("pixels", self.document("vast.png", expect=3)["error"])
