"""The reviewer's own judgement: waivers, ignored rules, assumptions and corrected records."""
import json
import re

from command import SENSOR, TESTDATA, CommandTest, errors, sensor_text

NO_DISTANCE = "SAR test exclusion, KDB 447498 D01\n\nMode\tFrequency (MHz)\tPower (mW)\tCalculated value\tLimit\n" \
              "BLE\t2480\t2.51\t0.31\t3.0\n\nSAR testing is not required.\n"


class Waivers(CommandTest):
    def waive(self, path, encoding="utf-8"):
        fingerprint = re.search(r"fingerprint (\w+)", self.check(path).out)[1]
        text = f'format = 1\r\n[[waiver]]\r\nfingerprint = "{fingerprint}"\r\nreason = "typo; 11 µW/cm² is meant"\r\n'
        return self.write("waivers.toml", text.encode(encoding))

    def test_a_waived_finding_stays_visible_and_fails_nothing(self):
        for encoding in ["utf-8", "utf-8-sig", "utf-16", "cp1252"]:
            with self.subTest(encoding):
                done = self.check(SENSOR, "--waivers", self.waive(SENSOR, encoding), expect=0)
                self.assertIn("waived[mpe.power-density]", done.out)
                self.assertIn("waived: typo; 11 µW/cm² is meant", done.out)
                self.assertEqual(done.err, "")

    def test_a_waiver_follows_its_finding_to_another_name_page_and_form(self):
        waivers = self.waive(SENSOR)
        self.write("revised.txt", "Revision history\n\n\f" + sensor_text())
        self.check("revised.txt", TESTDATA / "sensor-mpe.docx", "--waivers", waivers, expect=0)

    def test_a_waiver_goes_stale_when_its_number_changes(self):
        waivers = self.waive(SENSOR)
        self.write("revised.txt", sensor_text().replace("0.1119", "0.2119"))
        done = self.check("revised.txt", "--waivers", waivers, "--format", "json", expect=1)
        self.assertIn("waivers.toml:2: stale waiver", done.err)
        self.assertEqual(len(json.loads(done.out)["stale_waivers"]), 1)

    def test_ignore_and_fail_on(self):
        document = self.document("--ignore", "mpe.power-density", SENSOR, expect=0)
        self.assertEqual((errors(document), document["ignored_findings"]), ([], 1))
        self.assertEqual(document["verdict"], "discrepancies")
        self.check("--fail-on", "never", SENSOR, expect=0)
        self.check("--fail-on", "never", SENSOR, "missing", expect=3)
        self.write("cut-off.txt", sensor_text().replace("0.1119", "0.0112").replace("0.0009", "0.0008"))
        self.check("cut-off.txt", expect=0)
        self.check("cut-off.txt", "--fail-on", "warning", expect=1)

    def test_assume_supplies_a_missing_input(self):
        # 2.51 / 12.7 × √2.48 = 0.311
        self.write("ble.txt", NO_DISTANCE)
        self.assertNotEqual(self.document("ble.txt")["verdict"], "consistent")
        result = self.result("--assume", "distance=12.7mm", "ble.txt", expect=0)
        (claim,) = [claim for claim in result["documents"][0]["claims"] if claim["stated"] == "0.31"]
        self.assertEqual(claim["status"], "ok")
        self.assertIn(True, [given["assumed"] for given in claim["inputs"]])
        self.assertEqual(result["assumed"], ["distance=12.7mm"])


class Corrections(CommandTest):
    def records(self):
        return self.run_command("extract", SENSOR, expect=0).out

    def test_records_give_the_result_of_their_report(self):
        for path in TESTDATA.glob("*-*"):
            with self.subTest(path.name):
                self.run_command("extract", path, "--output", "records", expect=0)
                unnamed = {"path": "", "sha256": ""}
                self.assertEqual({**self.document("records"), **unnamed}, {**self.document(path), **unnamed})
                self.assertEqual(self.run_command("extract", "records").out, (self.folder / "records").read_text())

    def test_a_corrected_number_is_checked_however_the_file_is_saved(self):
        corrected = self.records().replace('{"text": "0.1119", "meanings"', '{"text": "0.0112", "meanings"')
        for content in [corrected, corrected.encode("utf-16"), json.dumps(json.loads(corrected), sort_keys=True)]:
            self.assertEqual(self.document(self.write("records.json", content), expect=0)["verdict"], "consistent")

    def test_a_number_can_be_added_by_hand(self):
        records = json.loads(self.run_command("extract", self.write("ble.txt", NO_DISTANCE)).out)
        (row,) = [record for record in records["records"] if record.get("label") == "BLE"]
        row["readings"].append({"text": "12.7", "meanings": [{"quantity": "distance", "unit": "mm"}]})
        self.assertEqual(self.document(self.write("records.json", json.dumps(records)))["verdict"], "consistent")

    def test_records_behind_a_comment_or_a_fence_are_not_audited_as_text(self):
        records = self.run_command("extract", self.write("ble.txt", NO_DISTANCE)).out
        for text in [f"// mended by hand\n{records}", f"```json\n{records}```\n"]:
            self.assertRegex(self.document(self.write("records.json", text))["error"], "not valid JSON.* line 1")

    def test_a_mistake_in_the_records_is_named(self):
        wrong = '"text": "0.1119", "m'
        for old, new, message in [(wrong, '"text": "0,01", "m', r"readings\[\d+\]: '0,01' is no number"),
                                  (wrong, '"text": 0.01, "m', r"\.text: expected text in quotes"),
                                  (wrong, '"txt": "1", "m', r"\.txt: unknown key"),
                                  (wrong, '"text": "1" "m', r"not valid JSON.* line \d+"),
                                  ('"quantity": "frequency"', '"quantity": "pitch"', "unknown quantity 'pitch'"),
                                  ('"unit": "MHz"', '"unit": "mW"', "'mW' is no unit of frequency"),
                                  ('"readings": [', '"comparisons": [{"lesser": 99}], "readings": [', "no reading 99"),
                                  ('"cells": [', '"cells": [{"row": 999999999},', "cells"),
                                  ('"records": [', '"records": ' + "[" * 500000, "nesting"),
                                  ('"rfaudit_records": 1', '"rfaudit_records": 2', "only version 1")]:
            with self.subTest(message):
                self.write("records.json", self.records().replace(old, new))
                self.assertRegex(self.document("records.json", expect=3)["error"], message)

    def test_extract_names_a_file_that_it_cannot_read(self):
        done = self.run_command("extract", "missing.pdf", "--output", "records.json", expect=3)
        self.assertEqual(done.err, "rfaudit: missing.pdf: unreadable: no such file or directory\n")
        self.assertEqual(self.files(), [])
