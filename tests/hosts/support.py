"""What the host tests share: where things are, and a way to run programs in a scratch folder."""
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("RFAUDIT_BUILD", SOURCE / "build"))
TESTDATA = SOURCE / "testdata"
RFAUDIT = BUILD / "rfaudit"

# The one slip in sensor-mpe: 31.62 mW * 1.778 / (4 pi (20 cm)^2) is 0.01118 mW/cm2.
STATED = "0.1119"


def environment(**extra):
    """The caller's, without settings that would change what is tested or send a request through a proxy."""
    kept = {name: value for name, value in os.environ.items()
            if not name.startswith(("RFAUDIT_", "GIT_", "LD_LIBRARY_PATH")) and not name.lower().endswith("_proxy")}
    return kept | {name: str(value) for name, value in extra.items()}


def wait_for(condition, what):
    deadline = time.monotonic() + 180
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting for {what}")
        time.sleep(0.02)
    return result


class ScratchCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="rfaudit-test-")
        self.addCleanup(folder.cleanup)
        self.scratch = Path(folder.name).resolve()

    def run_program(self, *command, status=0, cwd=None, stdin="", **variables):
        result = subprocess.run([str(word) for word in command], cwd=cwd or self.scratch, env=environment(**variables),
                                input=stdin, capture_output=True, text=True)
        self.assertEqual(result.returncode, status, f"{command}\n{result.stdout}\n{result.stderr}")
        return result

    def assert_shows_the_slip(self, text):
        self.assertIn(STATED, text)
        self.assertRegex(text, r"0\.01(12|118|119)")
