"""The review page in a real browser."""
import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from command import GATEWAY, SENSOR, TESTDATA, CommandTest, sensor_text

QUIET = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--window-size=1200,900"]


class ReviewPage(CommandTest):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for argument in QUIET + (["--no-sandbox"] if os.geteuid() == 0 else []):
            options.add_argument(argument)
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def open(self, *paths, **options):
        self.check(*paths, "--format", "html", "--output", "review.html", **options)
        self.browser.get((self.folder / "review.html").as_uri())

    def open_three(self):
        self.open(GATEWAY, SENSOR, TESTDATA / "recorder-sar-exclusion.pdf")

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def shown(self):
        """The visible reports, which the list and the sections must agree on."""
        listed = [os.path.basename(link.text) for link in self.all("#reports a") if link.is_displayed()]
        self.assertEqual(listed, [title.text for title in self.all("h2") if title.is_displayed()])
        return [name.split("-")[0] for name in listed]

    def test_the_list_starts_with_the_worst_and_sorts(self):
        self.open_three()
        self.assertEqual(self.shown(), ["recorder", "sensor", "gateway"])
        by_name = self.all("#reports th button")[0]
        by_name.click()
        self.assertEqual(self.shown(), ["gateway", "recorder", "sensor"])
        by_name.click()
        self.assertEqual(self.shown(), ["sensor", "recorder", "gateway"])
        self.all("#reports th button")[-1].click()
        self.assertEqual(self.shown()[0], "recorder")

    def test_the_list_filters_by_verdict_and_by_text(self):
        self.open_three()
        (consistent,) = self.all("#filters [data-verdict=consistent]")
        consistent.click()
        self.assertEqual(self.shown(), ["gateway"])
        consistent.click()
        self.all("#filters input")[0].send_keys("2zzxa-cs100")
        self.assertEqual(self.shown(), ["sensor"])
        consistent.click()
        self.assertTrue(self.all("#none")[0].is_displayed())

    def test_a_cell_shows_its_status_by_a_sign_and_its_working_on_a_click(self):
        self.open(SENSOR)
        (cell,) = self.all("td.wrong a")
        self.assertIn("✕", cell.text)
        self.assertIn("✓", self.all("td.ok a")[0].text)
        (working,) = self.all("#working")
        cell.click()
        self.assertIn("31.62 × 1.778 / (4π × 20²)", working.text)
        self.browser.switch_to.active_element.send_keys(Keys.ESCAPE)
        self.assertFalse(working.is_displayed())

    def test_the_device_shows_each_radio_and_a_click_shows_where_an_input_is_printed(self):
        self.open(GATEWAY)
        self.assertEqual(len(self.all(".device:not(.together) .radio")), 3)
        (gain,) = [link for link in self.all(".device a") if link.text == "5.5 dBi"]
        gain.click()
        self.assertEqual([mark.text for mark in self.all("#working mark")], ["5.5"])

    def test_the_chart_sets_a_tenfold_slip_one_decade_from_the_right_value(self):
        self.open(SENSOR)
        (row,) = [row for row in self.all(".chart tbody tr") if "802.11g" in row.text]

        def places(selector, attribute):
            marks = row.find_elements(By.CSS_SELECTOR, selector)
            return [float(mark.get_dom_attribute(attribute).rstrip("%")) for mark in marks]
        grid = places(".grid", "x1")
        self.assertAlmostEqual(places(".ring", "cx")[0] - places(".dot", "cx")[0], grid[1] - grid[0], delta=0.1)
        self.assertLess(places(".ring", "cx"), places(".limit", "x1"))

    def test_an_error_has_a_picture_of_its_page_and_nothing_is_fetched(self):
        self.open(SENSOR)
        (picture,) = self.all("figure img")
        self.assertGreater(picture.get_property("naturalWidth"), 500)
        self.assertEqual(self.all("[src]:not([src^='data:']), [href]:not([href^='#'], [href^='data:'])"), [])

    def test_without_pdftoppm_the_row_is_quoted(self):
        self.open(SENSOR, env={"PATH": str(self.folder)}, expect=1)
        self.assertEqual([mark.text for mark in self.all("figure, .finding mark")], ["0.1119"])

    def test_markup_in_a_name_or_a_row_stays_text(self):
        name = '"><img src=x onerror=alert(1)>.txt'
        self.write(name, sensor_text().replace("Bluetooth LE", "<xmp>&lt;BLE"))
        self.open(name)
        self.assertEqual(self.all("img, xmp"), [])
        self.assertEqual(self.all("h2")[0].text, name)
        self.assertIn("<xmp>&lt;BLE", self.all(".as-read")[0].text)
