"""Runs the built command in a scratch folder."""
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TESTDATA = ROOT / "testdata"
RFAUDIT = Path(os.environ.get("RFAUDIT_BUILD", ROOT / "build")).resolve() / "rfaudit"
SENSOR = TESTDATA / "sensor-mpe.pdf"
GATEWAY = TESTDATA / "gateway-mpe.pdf"
FORMATS = ["text", "json", "jsonl", "csv", "sarif", "html", "letter"]


class CommandTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_command(self, *arguments, expect=None, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": self.folder, **options}
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        done = subprocess.run([RFAUDIT, *arguments], **options)
        done.out, done.err = (done.stdout or b"").decode(), (done.stderr or b"").decode()
        if expect is not None:
            self.assertEqual(done.returncode, expect, done.err + done.out[:2000])
        return done

    def check(self, *arguments, **options):
        return self.run_command("check", *arguments, **options)

    def result(self, *arguments, **options):
        return json.loads(self.check("--format", "json", *arguments, **options).out)

    def document(self, *arguments, **options):
        (only,) = self.result(*arguments, **options)["documents"]
        return only

    def refusal(self, *arguments):
        done = self.run_command(*arguments, expect=2)
        self.assertEqual(done.out, "")
        return done.err

    def write(self, name, content):
        """Makes a file from text, bytes or another file."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, Path):
            shutil.copyfile(content, path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def files(self, folder="."):
        return sorted(os.listdir(self.folder / folder))


def errors(document):
    return [finding for finding in document["findings"] if finding["severity"] == "error"]


def sensor_text():
    return (TESTDATA / "sensor-mpe.txt").read_text()
