"""Headless Chromium at a laptop's size, on the workbench."""
import base64
import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

QUIET = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage"]
FIND = """
return [...document.querySelectorAll(arguments[0])].find(
  each => each.checkVisibility() && (each.textContent + each.title).includes(arguments[1]));
"""
DROP = """
const transfer = new DataTransfer();
for (const [name, text] of arguments[0]) {
  transfer.items.add(new File([Uint8Array.from(atob(text), letter => letter.charCodeAt(0))], name));
}
document.body.dispatchEvent(new DragEvent('drop', {dataTransfer: transfer, bubbles: true, cancelable: true}));
"""


class Browser(webdriver.Chrome):
    def __init__(self, width=1366, height=700, scale=1):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for argument in QUIET + (["--no-sandbox"] if os.geteuid() == 0 else []):
            options.add_argument(argument)
        super().__init__(service=Service(shutil.which("chromedriver")), options=options)
        self.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                             {"width": width, "height": height, "deviceScaleFactor": scale, "mobile": False})

    def all(self, selector):
        return self.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector, text=""):
        """Waits for a visible element that has this text, or this title."""
        return WebDriverWait(self, 40, 0.05).until(lambda _: self.execute_script(FIND, selector, text),
                                                   f"no {selector} with {text!r}")

    def open(self, address):
        self.get(address)
        self.one("body.ready")

    def drop(self, files):
        self.execute_script(DROP, [(name, base64.b64encode(content).decode()) for name, content in files.items()])

    def press(self, keys):
        webdriver.ActionChains(self).send_keys(keys).perform()

    def click_number(self, text):
        self.one(f"#pages .n[title^='{text} ']").click()

    def choose(self, name, value):
        Select(self.one(f"select[name={name}]")).select_by_value(value)
