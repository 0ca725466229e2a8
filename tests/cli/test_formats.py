"""The seven formats and the marked-up PDFs, read back by independent parsers."""
import csv
import hashlib
import io
import json
import os
import re
import subprocess

import jsonschema

from command import FORMATS, GATEWAY, ROOT, SENSOR, TESTDATA, CommandTest, errors, sensor_text

SCHEMA = json.loads((ROOT / "docs/rfaudit.schema.json").read_text())


def members(value):
    """Every key in a JSON value."""
    if isinstance(value, dict):
        return set(value).union(*map(members, value.values()))
    return set().union(*map(members, value)) if isinstance(value, list) else set()


class Formats(CommandTest):
    def rows(self, *paths):
        data = self.check("--format", "csv", *paths).stdout
        self.assertTrue(data.startswith(b"\xef\xbb\xbf") and data.endswith(b"\r\n"))
        return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline=""), strict=True))

    def test_every_format_shows_stated_and_recomputed(self):
        for name in FORMATS:
            with self.subTest(name):
                text = self.check(SENSOR, "--format", name, expect=1).out
                self.assertIn("0.1119", text)
                self.assertRegex(text, r"0\.011(18|2)")

    def test_json_and_jsonl_follow_the_schema(self):
        self.write("w.toml", 'format = 1\n[[waiver]]\nfingerprint = "0000000000000000"\nreason = "old"')
        arguments = [TESTDATA, "missing", "--waivers", "w.toml"]
        result = self.result(*arguments)
        jsonschema.Draft202012Validator.check_schema(SCHEMA)
        jsonschema.validate(result, SCHEMA)
        self.assertLessEqual(members(result) - set(result["summary"]), members(SCHEMA))
        lines = [json.loads(line) for line in self.check("--format", "jsonl", *arguments).out.splitlines()]
        self.assertEqual([{"path": line["path"], "reason": line["skipped"]} for line in lines if "skipped" in line],
                         result["skipped_files"])
        lines = [line for line in lines if "skipped" not in line]
        self.assertEqual(len(lines), len(result["documents"]))
        for line, document in zip(lines, result["documents"]):
            jsonschema.validate(line, {"$ref": "#/$defs/line", "$defs": SCHEMA["$defs"]})
            self.assertEqual({key: line[key] for key in document}, document)

    def test_explain_accounts_for_a_wrong_number_and_changes_nothing_else(self):
        result = self.result(SENSOR, "--explain")
        jsonschema.validate(result, SCHEMA)
        (document,) = result["documents"]
        (slip,) = [number for number in document.pop("explanations") if number["stated"] == "0.1119"]
        self.assertEqual(document, self.document(SENSOR))
        self.assertEqual(slip["candidates"][0]["outcome"], "wrong")
        for candidate in slip["candidates"]:
            weighed = sum(evidence["amount"] * evidence["weight"] for evidence in candidate["evidence"])
            self.assertAlmostEqual(candidate["digits"] + weighed, candidate["score"], delta=1e-4)
        self.assertIn("explained: 0.1119", self.check(SENSOR, "--explain").out)

    def test_extract_shows_the_device(self):
        device = json.loads(self.run_command("extract", TESTDATA / "gateway-mpe.pdf").out)["device"]
        gains = [radio["channels"][0]["gain"] for radio in device["radios"]]
        self.assertEqual(gains, ["3.0 dBi", "4.0 dBi", "5.5 dBi"])

    def test_the_offset_counts_characters_and_tells_equal_numbers_apart(self):
        text = sensor_text().replace("  802.11g ", "µ𝐠 0.1119 ")
        document = self.document(self.write("a.txt", text))
        (finding,) = errors(document)
        self.assertEqual(finding["excerpt"].count("0.1119"), 2)
        self.assertEqual((finding["offset"], finding["length"]), (finding["excerpt"].rindex("0.1119"), 6))
        for claim in document["claims"]:
            self.assertEqual(claim["excerpt"][claim["offset"]:][:claim["length"]], claim["stated"])

    def test_the_schema_refuses_what_is_malformed(self):
        result = self.result(SENSOR)
        result["documents"][0]["claims"][0]["status"] = "fine"
        self.assertRaises(jsonschema.ValidationError, jsonschema.validate, result, SCHEMA)

    def test_the_audit_trail(self):
        result = self.result(SENSOR)
        digest = hashlib.sha256(SENSOR.read_bytes()).hexdigest()
        self.assertEqual(result["documents"][0]["sha256"], digest)
        page = self.check(SENSOR, "--format", "html").out
        for part in [digest, result["rules_sha256"], "rfaudit " + result["rfaudit"]]:
            self.assertIn(part, page)
        self.write("a/pack.toml", "format = 1\n")
        self.write("b.toml", "format = 1\n")
        with_pack = self.result(SENSOR, "--rules", "a")["rules_sha256"]
        self.assertNotEqual(with_pack, result["rules_sha256"])
        self.assertEqual(with_pack, self.result(SENSOR, "--rules", "b.toml")["rules_sha256"])

    def test_csv_has_a_row_for_each_claim_and_for_an_unreadable_file(self):
        rows = self.rows(SENSOR, "missing")
        self.assertEqual([row["stated"] for row in rows if row["record"] == "claim"],
                         [claim["stated"] for claim in self.document(SENSOR)["claims"]])
        (wrong,) = [row for row in rows if row["status"] == "wrong"]
        self.assertEqual((wrong["page"], wrong["severity"]), ("2", "error"))
        self.assertEqual((rows[-1]["path"], rows[-1]["verdict"]), ("missing", "unreadable"))

    def test_sarif_has_rules_places_and_fingerprints(self):
        self.write("a b.txt", sensor_text())
        (run,) = json.loads(self.check("a b.txt", "--format", "sarif").out)["runs"]
        (result,) = [each for each in run["results"] if each["level"] == "error"]
        self.assertIn(result["ruleId"], [rule["id"] for rule in run["tool"]["driver"]["rules"]])
        line = sensor_text()[:sensor_text().index("0.1119")].count("\n") + 1
        self.assertEqual(result["locations"][0]["physicalLocation"],
                         {"artifactLocation": {"uri": "a%20b.txt"}, "region": {"startLine": line}})
        self.assertEqual(result["properties"]["page"], 2)
        (finding,) = errors(self.document("a b.txt"))
        self.assertEqual(result["partialFingerprints"], {"rfaudit/v1": finding["fingerprint"]})

    def test_sarif_has_what_github_needs(self):
        (finding,) = errors(self.document(SENSOR))
        self.write("w.toml", f'format = 1\n[[waiver]]\nfingerprint = "{finding["fingerprint"]}"\nreason = "known"')
        paths = [SENSOR, TESTDATA / "recorder-sar-exclusion.pdf", "missing"]
        (run,) = json.loads(self.check(*paths, "--format", "sarif", "--waivers", "w.toml").out)["runs"]
        self.assertEqual({len(result["suppressions"]) for result in run["results"]}, {0, 1})
        for result in run["results"]:
            self.assertEqual(result["locations"][0]["physicalLocation"]["region"], {"startLine": 1})
        rules = {rule["id"]: rule for rule in run["tool"]["driver"]["rules"]}
        self.assertEqual(set(rules), {result["ruleId"] for result in run["results"]})
        for name, rule in rules.items():
            self.assertNotIn(name, rule["fullDescription"]["text"])
            self.assertGreater(len(rule["help"]["text"]), len(name))
        self.assertIn("4 * pi", rules["mpe.power-density"]["help"]["text"])

    def test_a_skipped_file_is_a_valid_line_of_jsonl(self):
        self.write(".hidden", "text")
        line = json.loads(self.check(".", "--format", "jsonl", expect=0).out)
        jsonschema.validate(line, {"$ref": "#/$defs/line", "$defs": SCHEMA["$defs"]})
        self.assertEqual((line["path"], line["skipped"]), ("./.hidden", "a hidden file or folder"))

    def test_the_letter_numbers_its_comments_and_takes_its_wording_from_a_pack(self):
        self.write("house.toml", 'format = 1\n[messages.letter]\nopening = "Hello,"\n'
                                 'request."mpe.power-density" = "Redo the density."')
        letter = self.check(SENSOR, GATEWAY, TESTDATA / "recorder-sar-exclusion.pdf", "-f", "letter",
                            "--rules", "house.toml").out
        self.assertTrue(letter.startswith("Hello,\n"))
        self.assertRegex(letter, r'1\. Page 2, row "802\.11g.*stated as 0\.1119 mW/cm².*\n(.+\n)*   Redo the density\.')
        numbers = [int(number) for number in re.findall(r"^(\d+)\. ", letter, re.M)]
        self.assertGreaterEqual(len(numbers), 3)
        self.assertEqual(numbers, list(range(1, len(numbers) + 1)))
        self.assertNotIn(str(TESTDATA), letter)

    def test_hostile_names_and_rows_stay_text(self):
        name = '=cmd|"<b>\x1b[31m\n,$(touch x)\u202e.txt'
        self.write(name, sensor_text().replace("  802.11g ", '=<b>"\x1b[2J&'))
        self.write(os.fsdecode(b"latin-\xe9.txt"), sensor_text())
        for format_name in FORMATS:
            with self.subTest(format_name):
                text = self.check("--format", format_name, *self.files(), expect=1).out
                self.assertNotRegex(text, "[\x1b\u202e]")
        self.assertEqual(self.result(*self.files())["documents"][0]["path"], name)
        self.assertNotIn('"<b>', self.check("--format", "html", name).out)
        self.assertEqual([cell for row in self.rows(name) for cell in row.values() if cell.startswith("=")], [])


class MarkedUpCopies(CommandTest):
    def highlights(self, name):
        subprocess.run(["qpdf", "--check", self.folder / name], check=True, capture_output=True)
        dump = subprocess.run(["qpdf", "--json=2", self.folder / name], check=True, capture_output=True).stdout
        values = [each.get("value") for each in json.loads(dump)["qpdf"][1].values()]
        return [value for value in values if isinstance(value, dict) and value.get("/Subtype") == "/Highlight"]

    def words_under(self, highlight, page):
        """What pdftotext finds in the upright sample under a highlight."""
        left, bottom, right, top = highlight["/Rect"]
        size = subprocess.run(["pdfinfo", SENSOR], check=True, capture_output=True, text=True).stdout
        height = float(re.search(r"Page size: +[\d.]+ x ([\d.]+)", size)[1])
        area = {"-f": page, "-l": page, "-x": left, "-y": height - top, "-W": right - left, "-H": top - bottom}
        options = [str(word) for flag, value in area.items() for word in (flag, round(value))]
        return subprocess.run(["pdftotext", *options, SENSOR, "-"], check=True, capture_output=True).stdout.split()

    def test_the_very_number_is_highlighted_in_plain_rotated_and_encrypted_files(self):
        for name, options in [("plain", []), ("turned", ["--rotate=90"]),
                              ("closed", ["--encrypt", "", "o", "256", "--"])]:
            with self.subTest(name):
                original = self.folder / f"{name}.pdf"
                subprocess.run(["qpdf", *options, SENSOR, original], check=True)
                before = original.read_bytes()
                self.check(original, "--annotate", "out/marked", expect=1)
                (highlight,) = self.highlights(f"out/marked/{name}.annotated.pdf")
                self.assertEqual(self.words_under(highlight, 2), [b"0.1119"])
                self.assertIn("31.62 × 1.778", highlight["/Contents"])
                self.assertIn("/AP", highlight)
                self.assertEqual(original.read_bytes(), before)

    def test_all_highlights_every_checked_number(self):
        claims = self.document(SENSOR, "--annotate", ".", "--all")["claims"]
        self.assertEqual(len(self.highlights("sensor-mpe.annotated.pdf")), len(claims))

    def test_copies_collide_neither_with_each_other_nor_with_an_input(self):
        self.write("a/mpe.pdf", SENSOR)
        self.write("b/MPE.PDF", GATEWAY)
        self.write("out/mpe.annotated.pdf", GATEWAY)
        self.check("a", "b", "out/mpe.annotated.pdf", TESTDATA / "sensor-mpe.txt", "--annotate", "out", expect=1)
        self.assertEqual(self.files("out"), ["MPE-3.annotated.pdf", "mpe-2.annotated.pdf",
                                             "mpe.annotated.annotated.pdf", "mpe.annotated.pdf"])
        self.assertEqual((self.folder / "out/mpe.annotated.pdf").read_bytes(), GATEWAY.read_bytes())
