"""The workbench in a real browser."""
import re
import subprocess
import zipfile

from selenium.webdriver.common.keys import Keys

from browser import Browser
from reports import FIRST, SECOND, TEMPLATE, filing, north_lab, scan, zipped
from server import SENSOR, TESTDATA, ServerTest


class Workbench(ServerTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.quit)

    def open(self, **environment):
        self.browser.open(self.start(**environment).address)
        return self.browser

    def tearDown(self):
        """A script's error, or anything that the page's policy blocked, would be logged."""
        self.browser.get("about:blank")
        self.assertEqual([entry for entry in self.browser.get_log("browser") if entry["source"] != "network"], [])

    def test_a_template_that_is_taught_once_checks_the_next_report_after_a_restart(self):
        page = self.open()
        page.drop({"first.pdf": north_lab(FIRST, limit="5.0")})
        page.one(".finding", "limit is 1")
        page.one(".paper img")
        self.assertEqual([mark.get_dom_attribute("title").split()[0] for mark in page.all(".paper .n.wrong.chosen")],
                         ["5.0"])
        self.assertEqual(page.all(".n.ok[title*='Power density (']"), [])

        page.click_number("-14.2")
        page.one("#inspector", "Lvl")
        page.choose("quantity", "tune_up")
        page.choose("unit", "dBW")
        page.one("#inspector button", "Apply").click()
        page.one(".headline", "1 correction by the reviewer")
        self.assertEqual(len(page.all(".n.ok[title*='Power density (']")), 3)
        page.one("#remember").click()
        page.one("input[name=laboratory]").send_keys("North Lab", Keys.ENTER)
        page.one(".corrections", "North Lab")

        self.server.stop()
        self.open().drop({"second.pdf": north_lab(SECOND)})
        page.one(".headline.consistent", "6 of 6 numbers checked")
        page.one(".corrections", "North Lab")

    def test_a_mark_lies_on_its_printed_number_and_a_click_shows_the_working(self):
        page = self.open()
        page.drop({"sensor.pdf": SENSOR.read_bytes()})
        page.one(".paper[data-page='2'] img")
        mark, sheet = page.one("#pages .n.wrong").rect, page.one(".paper[data-page='2']").rect
        words = subprocess.run(["pdftotext", "-bbox", SENSOR, "-"], capture_output=True, text=True).stdout
        left, top, right, bottom = map(float, re.findall(r'"([\d.]+)"', re.search(r".*>0\.1119<", words)[0]))
        scale = sheet["width"] / float(re.search(r'page width="([\d.]+)', words)[1])
        self.assertAlmostEqual(mark["x"] + mark["width"] / 2 - sheet["x"], scale * (left + right) / 2, delta=2)
        self.assertAlmostEqual(mark["y"] + mark["height"] / 2 - sheet["y"], scale * (top + bottom) / 2, delta=3)
        page.click_number("0.1119")
        page.one("#inspector", "31.62 × 1.778 / (4π × 20²)")
        self.assertEqual(len(page.all(".n.source")), 3)
        page.one("input[name=digits]").send_keys(Keys.BACKSPACE * 6, "0,01", Keys.ENTER)
        page.one("#inspector .problem", "is no number")
        page.one("input[name=digits]").send_keys(Keys.BACKSPACE * 4, "0.0112", Keys.ENTER)
        page.one(".headline.consistent")
        page.one(".corrections button", "Undo").click()
        page.one(".headline.discrepancies")

    def test_the_keyboard_steps_through_and_decides_the_findings_of_an_archive(self):
        page = self.open()
        page.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(self.folder)})
        names = ["a-sensor-mpe.docx", "b-gateway-mpe.txt", "c-recorder-sar-exclusion.txt"]
        page.drop({"all.zip": zipped({name: (TESTDATA / name[2:]).read_bytes() for name in names})})
        self.assertEqual(page.one(".as-read .n.wrong.chosen").text, "0.1119")
        page.press("w")
        page.one("input[name=reason]").send_keys("a typo, jr", Keys.ENTER)
        page.one(".finding.waived", "a typo, jr")
        page.press("j")
        page.one("#panel h2", "recorder")
        page.one(".finding[aria-current=true]")
        page.press("r")
        page.one(".finding[aria-current=true]", "Error, raised")
        page.press("k")
        page.one("#panel h2", "sensor")

        page.one("#show-downloads").click()
        page.one("button[name='letter.docx']").click()
        self.wait_until((self.folder / "letter.docx").exists)
        letter = zipfile.ZipFile(self.folder / "letter.docx").read("word/document.xml").decode()
        self.assertEqual(("14.00" in letter, "0.1119" in letter), (True, False))

    def test_a_finding_between_exhibits_leads_to_its_place_in_each(self):
        page = self.open()
        self.api("POST", "templates", TEMPLATE)
        page.one("#mode label", "One application").click()
        page.drop({"filing.zip": zipped(filing())})
        page.one("#pages .n.chosen", "-14.2")
        page.one(".finding[aria-current=true] .cited", "18.30").click()
        page.one("#pages small", "tests.pdf")
        page.one("#pages :is(.spot, .chosen)")
        page.press("r")
        page.one(".finding[aria-current=true]", "raised")

    def test_markup_stays_text_a_reload_keeps_the_review_and_closing_ends_it(self):
        page = self.open()
        name = '"><img src=x onerror=alert(1)>.txt'
        page.drop({name: (TESTDATA / "sensor-mpe.txt").read_bytes().replace(b"Bluetooth LE", b"<xmp>&lt;BLE")})
        page.one("#pages td", "<xmp>&lt;BLE")
        page.refresh()
        page.one("#panel h2", name)
        self.assertEqual(page.all("img, xmp"), [])
        review = "/api/v1/reviews/" + page.execute_script("return state.review.id")
        page.one("#close-review").click()
        page.one("dialog button", "Close the review").click()
        page.one("#welcome")
        self.wait_until(lambda: self.server.ask("GET", review).status == 404)
        self.assertNotIn("BLE", page.find_element("tag name", "main").get_property("textContent"))

    def test_a_folder_shows_its_progress_and_can_be_cancelled(self):
        page = self.open(**self.with_endless_ocr())
        for name, content in {
                "1.txt": (TESTDATA / "sensor-mpe.txt").read_bytes(), "2.pdf": scan(), "3.pdf":
                SENSOR.read_bytes()}.items():
            self.write("exhibits/" + name, content)
        page.all("#folder-input")[0].send_keys(str(self.folder / "exhibits"))
        self.wait_until(self.endless_readers)
        page.one("#progress", "Reading 2 of 3: exhibits/2.pdf")
        page.one("#cancel").click()
        self.wait_until(lambda: not self.endless_readers())
        self.assertEqual([each.text for each in page.all("#files b")], ["1.txt"])
