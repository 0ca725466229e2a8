"""Template packs: what a reviewer has said of a laboratory's columns holds for that template, and shows everywhere."""
import csv
import io
import math
import subprocess

from command import FORMATS, SENSOR, CommandTest, errors

HEADERS = ["Mode", "Frequency (MHz)", "Lvl", "Ka", "Distance (cm)", "Power density (mW/cm2)", "Limit (mW/cm2)"]
COLUMNS = """
[[template.column]]
header = "Lvl"
quantity = "tune_up"
unit = "dBW"

[[template.column]]
header = "Ka"
quantity = "gain"
unit = "dBd"
"""
ROWS = [("802.11b", 2412, -12.5, 1.3), ("802.11g", 2437, -14.2, 1.3), ("802.11a", 5180, -16.4, 2.6)]


def pack(columns=COLUMNS, headers=HEADERS, more=""):
    return f'format = 1\n[[template]]\nid = "north"\nname = "North Lab"\nheaders = {headers!r}\n{more}\n{columns}'


def density(dbw, dbd, cm=20):
    return 1000 * 10 ** ((dbw + dbd + 2.15) / 10) / (4 * math.pi * cm**2)


def table(rows):
    lines = ["".join(f"{cell!s:26}" for cell in row).rstrip() for row in rows]
    return "\n".join(["RF exposure evaluation under 47 CFR 1.1310", "", *lines, "", "The device complies.", ""])


def report(headers=HEADERS, slip=1):
    return table([headers, *[[mode, mhz, dbw, dbd, 20, f"{density(dbw, dbd) * (slip if mhz == 2437 else 1):.5f}", "1.0"]
                             for mode, mhz, dbw, dbd in ROWS]])


def notes(document):
    return [each["message"] for each in document["findings"] if each["rule"].startswith("reviewer.")]


def statuses(document, quantity="power_density"):
    return [claim["status"] for claim in document["claims"] if claim["quantity"] == quantity]


class Templates(CommandTest):
    def taught(self, text, toml=None, *more):
        return self.document(self.write("r.txt", text), "--rules", self.write("t.toml", toml or pack()), *more)

    def test_a_template_has_unknown_columns_checked(self):
        self.assertNotEqual(self.document(self.write("r.txt", report()))["verdict"], "consistent")
        document = self.taught(report())
        self.assertEqual((document["verdict"], statuses(document)), ("consistent", ["ok"] * 3))
        self.assertEqual(len(notes(document)), 2)
        self.assertEqual(statuses(self.taught(report(slip=1.5))), ["ok", "wrong", "ok"])

    def test_it_applies_whatever_the_case_and_spacing_of_the_headers(self):
        self.assertEqual(len(notes(self.taught(report([each.upper().replace(" (", "(") for each in HEADERS])))), 2)

    def test_it_applies_to_no_other_headers(self):
        for at in range(len(HEADERS)):
            text = report([*HEADERS[:at], HEADERS[at] + " b", *HEADERS[at + 1:]])
            with self.subTest(at):
                self.assertEqual(self.taught(text), self.document(self.folder / "r.txt"))
        swapped = [*HEADERS[:2], "Ka", "Lvl", *HEADERS[4:]]
        self.assertEqual(notes(self.taught(report(swapped))), [])

    def test_the_reviewer_outweighs_the_header_and_the_arithmetic(self):
        """The densities follow from dBm, as the header says. Told that the column is in mW, it must not keep to dBm."""
        headers = ["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)", "Power density (mW/cm2)"]
        text = table([headers, *[[mode, mhz, dbw + 30, dbd + 2.15, 20, f"{density(dbw, dbd):.5f}"]
                                 for mode, mhz, dbw, dbd in ROWS[:2]]])
        self.assertEqual(statuses(self.document(self.write("r.txt", text))), ["ok"] * 2)
        column = '[[template.column]]\nheader = "Power (dBm)"\nquantity = "power"\nunit = "mW"'
        self.assertNotIn("ok", statuses(self.taught(text, pack(column, headers))))

    def test_an_ignored_column_is_neither_checked_nor_used(self):
        ignored = '[[template.column]]\nheader = "{}"\nignore = true'
        document = self.taught(report(slip=1.5), pack(COLUMNS + ignored.format(HEADERS[5])))
        self.assertEqual((statuses(document), errors(document)), ([], []))
        gain_left_out = COLUMNS.split("\n\n")[0] + "\n" + ignored.format("Ka")
        self.assertNotIn("ok", statuses(self.taught(report(), pack(gain_left_out))))

    def test_a_unit_in_the_cell_is_kept(self):
        text = report().replace("-14.2    ", "15.8 dBm ")
        self.assertEqual(statuses(self.taught(text)), ["ok"] * 3)

    def test_a_template_supplies_an_input_unless_the_command_line_does(self):
        headers = HEADERS[:4] + HEADERS[5:]
        text = table([headers, *[[mode, mhz, dbw, dbd, f"{density(dbw, dbd, 37):.5f}", "1.0"]
                                 for mode, mhz, dbw, dbd in ROWS]])
        toml = pack(headers=headers, more='assume = ["distance=37cm"]')
        self.assertEqual(statuses(self.taught(text, toml)), ["ok"] * 3)
        overruled = self.taught(text, toml, "--assume", "distance=50cm")
        self.assertNotIn("ok", statuses(overruled))
        self.assertEqual(len(notes(overruled)), 2)

    def test_every_output_shows_the_reviewers_word_and_none_can_hide_it(self):
        self.taught(report())
        for form in FORMATS:
            with self.subTest(form):
                out = self.check("r.txt", "--rules", "t.toml", "--format", form, "--ignore", "reviewer.template").out
                self.assertRegex(out, r"reviewer’s template .*North Lab.*Lvl.* is the maximum tune-up power \(dBW\)")
        rows = csv.DictReader(io.StringIO(self.check("r.txt", "--rules", "t.toml", "--format", "csv").out))
        self.assertEqual(sum(row["rule"] == "reviewer.template" for row in rows), 2)
        self.assertIn("2 corrections by the reviewer", self.check("r.txt", "--rules", "t.toml").out.splitlines()[0])

    def test_a_marked_up_pdf_shows_it_too(self):
        headers = ["Mode", "Frequency (MHz)", "Max. tune-up power (dBm)", "Max. tune-up power (mW)",
                   "Antenna gain (dBi)", "Antenna gain (numeric)", "Distance (cm)", "Power density (mW/cm²)",
                   "Limit (mW/cm2)", "Result"]
        self.write("t.toml", pack('[[template.column]]\nheader = "Limit (mW/cm2)"\nignore = true', headers))
        self.check(SENSOR, "--rules", "t.toml", "--annotate", "marked", expect=1)
        objects = subprocess.run(["qpdf", "--json", "sensor-mpe.annotated.pdf"], cwd=self.folder / "marked",
                                 capture_output=True)
        self.assertIn("not part of the calculation", objects.stdout.decode())

    def test_a_mistake_in_a_template_is_named_with_its_line(self):
        twice = HEADERS + ["Lvl"]
        for toml, message in [(pack(COLUMNS.replace('"Ka"', '"Kb"')), "t.toml:14:10: 'Kb' is not among"),
                              (pack(COLUMNS.replace("tune_up", "tuneup")), "did you mean tune_up"),
                              (pack(COLUMNS.replace("dBW", "cm")), 'one of "mW", "dBm"'),
                              (pack(COLUMNS.replace('unit = "dBW"', "")), 'one of "mW", "dBm"'),
                              (pack(COLUMNS + "ignore = true"), "either a quantity, or ignore"),
                              (pack(COLUMNS + COLUMNS), "described twice"),
                              (pack(COLUMNS + "part = 0"), "whole number from 1"),
                              (pack(COLUMNS + "units = 1"), "unknown key 'units'"),
                              (pack(headers=twice), "occurrence from 1 to 2"),
                              (pack(headers=["Lvl", "Ka", ""]), "at least 3 headers"),
                              (pack(more='assume = ["distance=20"]'), "needs a unit of distance")]:
            with self.subTest(message):
                self.assertIn(message, self.refusal("check", SENSOR, "--rules", self.write("t.toml", toml)))
