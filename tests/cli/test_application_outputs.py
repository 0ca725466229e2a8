"""How an application is given and shown, what a reviewer can set aside, and a resubmission against its baseline."""
import csv
import io
import json
import shutil
import subprocess
import unittest
import zipfile

import jsonschema

from command import FORMATS, ROOT, SENSOR
from exhibits import BLE, FORMS, WIFI, ApplicationTest, letter, manual, mpe_report, radio_report

SCHEMA = json.loads((ROOT / "docs/rfaudit.schema.json").read_text())
WORN = manual("To meet the RF exposure limits, keep a distance of 10 mm from your body.")


def mismatched():
    """An error on the distance and a warning on the gain."""
    return [mpe_report(WIFI), radio_report(WIFI.but(dbi=4.75)), WORN]


class Inputs(ApplicationTest):
    def test_without_the_flag_nothing_is_compared(self):
        self.assertNotIn("applications", self.result(self.file(*mismatched()), expect=0))

    def test_each_folder_and_archive_is_one_application_and_loose_files_are_another(self):
        self.file(*mismatched())
        self.file(mpe_report(WIFI), manual(), folder="sound", form="docx")
        with zipfile.ZipFile(self.folder / "sent.zip", "w") as archive:
            for path in sorted((self.folder / "filing").iterdir()):
                archive.write(path, path.name)
        applications = self.result("--application", "sound/0.docx", "filing", "sent.zip", "sound/1.docx",
                                   expect=1)["applications"]
        self.assertEqual([(each["path"], len(each["exhibits"]), len(each["findings"])) for each in applications],
                         [("filing", 3, 2), ("sent.zip", 3, 2), ("sound", 2, 0)])
        self.assertEqual(*[[finding["fingerprint"] for finding in each["findings"]] for each in applications[:2]])

    def test_what_is_missing_or_unread_is_never_clean(self):
        (self.folder / "empty").mkdir()
        self.assertIn("no exhibit is an RF exposure report", self.check("--application", "empty", expect=3).out)
        self.check("--application", self.file(radio_report(WIFI), manual()), expect=3)
        self.check("--application", self.file(mpe_report(WIFI), letter()), expect=0)
        self.write("filing/cut.pdf", SENSOR.read_bytes()[:300])
        self.assertIn("cut.pdf could not be read", self.check("--application", "filing", expect=3).out)

    def test_waivers_ignore_and_exit_codes_apply(self):
        error, _ = self.application(*mismatched())["findings"]
        self.check("--application", "filing", expect=1)
        self.write("waivers.toml",
                   f'format = 1\n[[waiver]]\nfingerprint = "{error["fingerprint"]}"\nreason = "Manual reissued"\n')
        waived = self.result("--application", "filing", "--waivers", "waivers.toml", expect=0)
        self.assertEqual((waived["applications"][0]["findings"][0]["reason"], waived["stale_waivers"]),
                         ("Manual reissued", []))
        self.assertNotIn("10 mm",
                         self.check("--application", "filing", "--waivers", "waivers.toml", "-f", "letter").out)
        self.check("--application", "filing", "--ignore", "application.distance", expect=0)
        self.check("--application", "filing", "--ignore", "application.distance", "--fail-on", "warning", expect=1)
        self.check("--application", "filing", "--ignore", "application", "--fail-on", "warning", expect=0)


class Formats(ApplicationTest):
    def shown(self, name, *options, form="txt"):
        return self.check("--application", self.file(*mismatched(), form=form), "--format", name, *options,
                          expect=1).out

    def test_text_has_the_table_and_quotes_both_places(self):
        text = self.shown("text")
        self.assertRegex(
            text,
            r"Radio +0\.txt +1\.txt +2\.txt\n +2\.4 GHz WLAN +17\.26 dBm +17\.26 dBm +10 mm\n +2\.50 dBi +4\.75 dBi\n")
        self.assertRegex(text, r"warning\[application\.gain\].*\n  0\.txt \(exposure report\).*\n.*2\.50.*\n +\^{4}\n"
                               r"  1\.txt \(test report\), page 1.*\n.*4\.75 dBi\n +\^{4}\n")

    def test_json_and_its_lines_follow_the_schema(self):
        self.write("old.json", self.shown("json", form="ruled.pdf"))
        jsonschema.validate(json.loads(self.shown("json", "--baseline", "old.json", form="ruled.pdf")), SCHEMA)
        lines = [json.loads(line) for line in self.shown("jsonl").splitlines()]
        for line in lines:
            jsonschema.validate(line, {"$ref": "#/$defs/line", "$defs": SCHEMA["$defs"]})
        self.assertEqual(len(lines[-1]["applications"][0]["findings"]), 2)

    def test_csv_and_sarif_list_the_findings(self):
        rules = ["application.distance", "application.gain"]
        self.assertEqual([row["rule"] for row in csv.DictReader(io.StringIO(self.shown("csv"))) if row["severity"]],
                         rules)
        self.assertEqual([each["ruleId"] for each in json.loads(self.shown("sarif"))["runs"][0]["results"]], rules)

    def test_one_letter_asks_about_each_finding(self):
        text = self.shown("letter")
        self.assertEqual(text.count("Dear colleagues"), 1)
        self.assertRegex(
            text, r"(?s)1\. The manual allows 10 mm.*See 2\.txt.*2\. The test report gives a gain of 4\.75 dBi")

    @unittest.skipUnless(shutil.which("pdftoppm"), "needs pdftoppm")
    def test_the_review_page_has_both_pages_of_each_finding(self):
        pairs = self.shown("html", form="ruled.pdf").split('<div class="pair">')[1:]
        self.assertEqual([pair.partition("</article>")[0].count("<img") for pair in pairs], [2, 2])

    @unittest.skipUnless(shutil.which("qpdf"), "needs qpdf")
    def test_both_pdfs_are_highlighted(self):
        self.shown("text", "--annotate", "marked", form="ruled.pdf")
        plain = [subprocess.run(["qpdf", "--qdf", "--object-streams=disable", self.folder / "marked" / name, "-"],
                                capture_output=True).stdout for name in self.files("marked")]
        self.assertEqual([each.count(b"/Highlight") for each in plain], [2, 1, 1])

    def test_an_exhibits_text_and_name_stay_text(self):
        self.file(mpe_report(WIFI))
        hostile = manual("<i>\x1b[2J</i> Keep a distance of 10 mm from your body for RF exposure.")
        self.write("filing/<u>\x1b[1m.txt", FORMS["txt"](hostile))
        for name in FORMATS:
            self.assertNotIn("\x1b", self.check("--application", "filing", "--format", name, expect=1).out)
        self.assertNotIn("<u>", self.check("--application", "filing", "--format", "html").out)


class Baseline(ApplicationTest):
    def resubmit(self, before, after, *options, name="json"):
        self.check(*options, self.file(*before, folder="first"), "--format", "json", "--output", "old.json")
        done = self.check(*options, self.file(*after, folder="second"), "--format", name, "--baseline", "old.json")
        return json.loads(done.out) if name == "json" else done.out

    def test_findings_are_fixed_remain_or_are_new(self):
        after = [mpe_report(WIFI.but(dbi=3)), radio_report(WIFI.but(dbi=4.75), BLE), manual()]
        result = self.resubmit(mismatched(), after, "--application")
        (application,) = result["applications"]
        self.assertEqual([each["rule"] for each in application["baseline"]["fixed"]], ["application.distance"])
        self.assertEqual({each["rule"]: each["baseline"] for each in application["findings"]},
                         {"application.gain": "remains", "application.band": "new"})
        # 10^((17.26 + 2.5) / 10) / (4 pi 20²) = 0.01882, and with 3 dBi 0.02112.
        self.assertEqual([(each["quantity"], each["before"], each["after"])
                          for each in result["documents"][0]["baseline"]["changes"]],
                         [("gain", "2.50 dBi", "3.00 dBi"), ("result", "0.01882 mW/cm²", "0.02112 mW/cm²")])
        text = self.resubmit(mismatched(), after, "--application", name="letter")
        self.assertNotIn("10 mm", text)
        for words in ("still open", "new in this revision", "One point of our last review is resolved"):
            self.assertEqual(text.count(words), 1, words)

    def test_a_single_report_has_a_baseline_too(self):
        before, after = [mpe_report(WIFI, slip=10)], [mpe_report(WIFI, BLE)]
        for name in ("text", "html"):
            text = self.resubmit(before, after, name=name)
            for words in ("1 fixed, 0 remaining, 0 new", "ixed [mpe.power-density]", "dded: Bluetooth LE, 2440 MHz"):
                self.assertIn(words, text)
        self.assertIn("remains from the baseline", self.resubmit(before, [mpe_report(WIFI, slip=0.1)], name="text"))

    def test_a_finding_is_not_fixed_by_taking_its_exhibit_away(self):
        (application,) = self.resubmit(mismatched(), mismatched()[:2], "--application")["applications"]
        self.assertEqual(
            (application["baseline"]["fixed"], [each["rule"] for each in application["baseline"]["unchecked"]]),
            ([], ["application.distance"]))

    def test_an_earlier_report_that_is_not_sent_again_is_named(self):
        self.check(SENSOR, "--format", "jsonl", "--output", "old.json")
        done = self.check(self.file(mpe_report(BLE)), "--baseline", "old.json")
        self.assertIn("sensor-mpe.pdf has findings in the baseline", done.err)
        self.assertIn("nothing that corresponds", done.out)

    def test_a_file_that_is_no_result_is_refused(self):
        for content in ("", "{", "[1]", '{"rfaudit": "1.0.0", "schema": 1, "documents": [{"path": 3}]}'):
            self.write("old.json", content)
            self.assertIn("old.json: this is no", self.refusal("check", SENSOR, "--baseline", "old.json"))
        self.assertIn("missing.json: no such file", self.refusal("check", SENSOR, "--baseline", "missing.json"))
        self.assertIn("both the baseline and the output",
                      self.refusal("check", SENSOR, "--baseline", "old.json", "-o", "old.json"))
