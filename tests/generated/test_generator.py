#!/usr/bin/python3
"""Tests the generator and the scoring themselves. Labels are worked again here from their text alone."""
import csv
import html
import io
import json
import math
import re
import subprocess
import unittest
import zipfile
from pathlib import Path

from write import generate, rendered
import regulations
from faults import FAULTS
from scoring import plain, scored

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "testdata/labels"
SEEDS = range(1, 121)


def evaluated(arithmetic):
    return eval(arithmetic.replace("^", "**"),
                {"__builtins__": {}, "sqrt": math.sqrt, "log10": math.log10, "pi": math.pi})


def half_unit(number):
    mantissa, _, exponent = number.upper().partition("E")
    return 0.5 * 10 ** (int(exponent or 0) - len(mantissa.partition(".")[2]))


def spread(how, results):
    """How far the rounding of the results among its operands can move a working."""
    halves = {abs(float(number)): half_unit(number) for number in sorted(results, key=half_unit)}
    moved = [f"{how[:at.start()]}{float(at[0]) + halves[float(at[0])]:.15f}{how[at.end():]}"
             for at in re.finditer(r"(?<![\d.g])\d+(\.\d+)?", how) if float(at[0]) in halves]
    return 1.5 * sum(abs(evaluated(each) - evaluated(how)) for each in moved)


def pages_of(name, content):
    if name.endswith(".pdf"):
        content = subprocess.run(["pdftotext", "-layout", "-", "-"], input=content, capture_output=True,
                                 check=True).stdout
    if name.endswith(".docx"):
        xml = zipfile.ZipFile(io.BytesIO(content)).read("word/document.xml").decode()
        xml = re.sub("</w:p>|<w:br/>", "\n", xml.replace('<w:br w:type="page"/>', "\f"))
        return html.unescape(re.sub("<[^>]*>", "", xml)).split("\f")
    return content.decode().split("\f")


class Labels(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.cases = [generate(seed) for seed in SEEDS]
        cls.files = [rendered(case, "txt") for case in cls.cases]
        cls.files += [rendered(case, kind) for case in cls.cases[:8] for kind in ("pdf", "docx", "extracted")]
        samples = [json.loads(path.read_text()) for path in sorted(SAMPLES.glob("*.labels.json"))]
        cls.files += [(labels["file"], (SAMPLES / labels["file"]).read_bytes(), labels) for labels in samples]

    def test_every_labelled_number_is_on_its_page(self):
        for name, content, labels in self.files:
            pages = pages_of(name, content)
            for label in labels["claims"] + labels["inputs"]:
                self.assertIn(label["stated"], pages[label["page"] - 1], name)
                if "line" in label:
                    self.assertIn(label["stated"], content.decode().split("\n")[label["line"] - 1], name)

    def test_every_status_follows_from_its_working(self):
        for name, _, labels in self.files:
            results = [plain(label["stated"]) for label in labels["claims"]]
            for label in labels["claims"]:
                value, stated = evaluated(label["how"]), plain(label["stated"])
                self.assertTrue(math.isclose(value, label["recomputed"], rel_tol=1e-5, abs_tol=1e-12), (name, label))
                gap = abs(value - float(stated))
                if label["status"] == "ok":
                    self.assertLessEqual(gap, half_unit(stated) * 1.001 + spread(label["how"], results), (name, label))
                else:
                    self.assertGreater(gap, 0.02 * abs(value) if "dB" not in label["unit"] else 0.25, (name, label))

    def test_each_fault_shows_in_the_labels(self):
        slips = ("result_slip", "column_slip", "input_slip", "wrong_limit", "hidden_excess")
        for fault in FAULTS:
            labels = rendered(generate(1, [fault]), "txt")[2]
            self.assertEqual(labels["fault"], fault.name)
            self.assertEqual(any(label["status"] == "wrong" for label in labels["claims"]), fault.name in slips)
            if fault.name != "input_slip":
                self.assertEqual(labels["conclusion_holds"], fault.level == "under" or fault.admits, fault.name)

    def test_inputs_are_named_as_the_rules_name_them(self):
        known = set(re.findall(r'^id = "(\w+)"', (ROOT / "rules/quantities.toml").read_text(), re.M))
        self.assertLessEqual({each["quantity"] for _, _, labels in self.files for each in labels["inputs"]}, known)

    def test_a_seed_gives_the_same_bytes(self):
        for kind in ("txt", "pdf", "docx"):
            self.assertEqual(rendered(generate(SEEDS[0]), kind), rendered(self.cases[0], kind))


class Regulations(unittest.TestCase):
    def test_formulas_give_the_published_tables(self):
        d01 = lambda mhz, mm: regulations.d01_threshold(mhz, mm, 3).format(mhz / 1000, mm, mhz)  # noqa: E731
        formulas = {"d01_appendix_a": d01, "d01_appendix_b": d01,
                    "fcc_19_126_table_1": lambda mhz,
                    mm: regulations.sar_threshold(mhz, mm / 10).format(mhz / 1000, mm / 10),
                    "rss102_i5_table_1": lambda mhz, mm: regulations.rss_interpolated(5, mhz, mm).format(mhz)}
        with open(ROOT / "tests/engine/published-values.csv") as file:
            cells = [list(row.values()) for row in csv.DictReader(file) if row["rule"] in formulas]
        self.assertGreater(len(cells), 150)
        for rule, mhz, mm, _, published, _ in cells:
            self.assertAlmostEqual(evaluated(formulas[rule](float(mhz), float(mm))), float(published),
                                   delta=half_unit(published) * 1.001, msg=(rule, mhz, mm))


class Scoring(unittest.TestCase):
    LABELS = {"file": "a.txt", "template": "t", "fault": "result_slip", "conclusion_holds": True, "claims": [
        {"page": 1, "stated": "10,0", "status": "ok", "recomputed": 10, "how": "10^(10/10)"},
        {"page": 1, "stated": "0,02", "status": "wrong", "recomputed": 0.002, "how": "10/(4*pi*20^2)"}]}

    def figures(self, statuses, verdict, holds):
        claims = [{"page": 1, "stated": label["stated"], "value": float(plain(label["stated"])), "status": status,
                   "recomputed": label["recomputed"]} for label, status in zip(self.LABELS["claims"], statuses)]
        return scored(self.LABELS, {"verdict": verdict, "claims": claims, "conclusion": {"holds": holds}}).figures()

    def test_a_right_audit_scores_full_marks(self):
        self.assertEqual(self.figures(["ok", "wrong"], "discrepancies", True), {
            "reports": 1, "checked": 100, "caught": 100, "cleared": None, "false_alarms": 0, "reversed": 0,
            "waved_through": 0, "wrong_corrections": 0, "wrong_warnings": 0})

    def test_each_kind_of_failure_is_counted(self):
        self.assertEqual(self.figures(["wrong", "ok"], "consistent", False), {
            "reports": 1, "checked": 0, "caught": 0, "cleared": None, "false_alarms": 1, "reversed": 1,
            "waved_through": 1, "wrong_corrections": 0, "wrong_warnings": 0})


if __name__ == "__main__":
    unittest.main()
