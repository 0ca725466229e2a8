"""Reviews through the API: corrections, templates, decisions and downloads."""
import io
import json
import random
import signal
import tomllib
import zipfile
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

from reports import FIRST, HEADERS, LEVEL, SECOND, TEMPLATE, filing, north_lab, zipped
from server import OPENAPI, SENSOR, TESTDATA, ServerTest

WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
NO_DISTANCE = """RF exposure evaluation under 47 CFR 1.1310

Frequency: 2437 MHz
Stage figure: 40.0
Antenna gain: 3.0 dBi
Power density: 0.004639 mW/cm2

The device complies.
"""


def number_of(document, text):
    return next(number for number in document["numbers"] if number["text"] == text)


def statuses(document):
    return [claim["status"] for claim in document["claims"] if claim["sentence"].startswith("Power density is")]


class ReviewTest(ServerTest):
    def setUp(self):
        super().setUp()
        self.open()

    def open(self):
        self.start()
        self.review = "reviews/" + self.api("POST", "reviews")["id"]

    def add(self, name, content):
        last = self.api("POST", f"{self.review}/documents?name={name}", content)["documents"][-1]
        return self.api("GET", f"{self.review}/documents/{last['id']}")

    def correct(self, document, *numbers, inputs=()):
        return self.api("PUT", f"{self.review}/documents/{document['id']}/corrections",
                        {"numbers": list(numbers), "inputs": list(inputs)})

    def decide(self, finding, decision, **more):
        return self.api("PUT", f"{self.review}/decisions/{finding['fingerprint']}", {"decision": decision, **more})

    def download(self, name):
        return self.api("GET", f"{self.review}/downloads/{name}")


class Documents(ReviewTest):
    def test_every_described_operation_works(self):
        document = self.add("a.pdf", SENSOR.read_bytes())
        self.assertTrue(self.api("GET", f"{self.review}/documents/1/pages/2").startswith(b"\xff\xd8"))
        self.assertEqual(self.server.ask("GET", f"/api/v1/{self.review}/documents/1/pages/3").status, 404)
        self.correct(document)
        self.decide(document["findings"][0], "raised")
        for name in OPENAPI["paths"]["/api/v1/reviews/{review}/downloads/{file}"]["parameters"][1]["schema"]["enum"]:
            self.assertTrue(self.download(name))
        self.api("DELETE", "templates/" + self.api("POST", "templates", TEMPLATE)[0]["id"])
        self.assertEqual(self.api("GET", "templates"), [])
        self.assertEqual(self.api("GET", "openapi.json"), OPENAPI)
        self.assertIn("tune_up", [each["id"] for each in self.api("GET", "setup")["quantities"]])
        self.assertTrue(self.api("PUT", self.review, {"application": True})["application"])
        self.api("DELETE", f"{self.review}/documents/1")
        self.assertEqual(self.api("GET", self.review)["documents"], [])
        self.api("DELETE", self.review)
        self.api("POST", "check", b"text")
        self.server.ask("GET", "/")
        described = {
            each["operationId"]
            for item in OPENAPI["paths"].values() for each in item.values() if "operationId" in each}
        self.assertEqual(self.server.used, described)

    def test_each_number_has_its_role_and_stands_in_its_page_as_read(self):
        for path in [SENSOR, TESTDATA / "sensor-mpe.txt", TESTDATA / "sensor-mpe.docx", TESTDATA / "gateway-mpe.txt",
                     TESTDATA / "earbuds-sar-exclusion.txt", TESTDATA / "calculation-sheet.csv"]:
            with self.subTest(path.name):
                document = self.add(path.name, path.read_bytes())
                texts = [
                    text for page in document["pages"] for block in page["blocks"]
                    for text in ([cell["text"] for cell in block["cells"]] if "cells" in block else [block["line"]])]
                marked = {run[1]: run[0].replace(",", "") for text in texts for run in text if isinstance(run, list)}
                self.assertEqual(marked, {number["number"]: number["text"] for number in document["numbers"]})
        document = self.api("GET", f"{self.review}/documents/1")
        slip = number_of(document, "0.1119")
        self.assertEqual(document["claims"][slip["claim"]]["status"], "wrong")
        self.assertEqual({each["text"]
                          for each in document["numbers"] if each["number"] in slip["from"]}, {"31.62", "1.778", "20"})
        self.assertEqual([number_of(document, text)["role"] for text in ["17.5", "614"]], ["input", "quotation"])

    def test_the_files_in_an_archive_can_be_seen_and_corrected(self):
        document = self.add("all.zip", zipped({"a.bin": b"\0\1", "in/a.pdf": SENSOR.read_bytes()}))
        self.assertEqual(["skipped" in each for each in self.api("GET", self.review)["documents"]], [True, False])
        self.assertTrue(self.api("GET", f"{self.review}/documents/2/pages/1").startswith(b"\xff\xd8"))
        digits = {"of": "digits", "number": number_of(document, "0.1119")["number"], "digits": "0.0112"}
        self.assertEqual(self.correct(document, digits)["verdict"], "consistent")

    def test_no_document_reaches_the_disk_or_outlives_its_review(self):
        self.decide(self.add("a.pdf", SENSOR.read_bytes())["findings"][0], "waived", reason="agreed")
        self.assertEqual([path.name for path in self.folder.rglob("*") if path.is_file()], ["waivers.toml"])
        self.api("DELETE", self.review + "?after=1000")
        self.api("GET", self.review)
        self.api("DELETE", self.review + "?after=1")
        self.wait_until(lambda: self.server.ask("GET", f"/api/v1/{self.review}/documents/1").status == 404)
        self.wait_until(lambda: not self.server.workers())


class Corrections(ReviewTest):
    def test_a_correction_reruns_the_audit_shows_in_every_download_and_can_be_undone(self):
        document = self.add("n.pdf", north_lab(FIRST))
        self.assertNotEqual(document["verdict"], "consistent")
        corrected = self.correct(document, {"of": "column", "number": number_of(document, "-14.2")["number"], **LEVEL})
        self.assertEqual((corrected["verdict"], statuses(corrected)), ("consistent", ["ok"] * 3))
        for name in [
                "letter.txt", "review.html", "result.json", "result.jsonl", "result.txt", "result.sarif",
                "numbers.csv"]:
            self.assertRegex(str(self.download(name)),
                             r"orrected by the reviewer: .*Lvl.* is the maximum tune-up power")
        self.assertIn(b"corrected by the reviewer",
                      zipfile.ZipFile(io.BytesIO(self.download("letter.docx"))).read("word/document.xml"))
        self.assertEqual(self.correct(document), document)

    def test_one_number_is_corrected_apart_from_its_column(self):
        document = self.add("a.pdf", SENSOR.read_bytes())
        corrected = self.correct(document,
                                 {"of": "number", "number": number_of(document, "0.1119")["number"], "ignore": True})
        self.assertEqual(statuses(corrected), ["ok"] * 5)
        self.assertEqual(number_of(corrected, "0.1119")["role"], "other")

    def test_a_correction_cannot_hide_an_excess_that_the_inputs_give(self):
        document = self.add("r.pdf", (TESTDATA / "recorder-sar-exclusion.pdf").read_bytes())
        results = [each for each in document["numbers"] if each.get("quantity") == "exclusion_value"]
        corrected = self.correct(document, {"of": "column", "number": results[0]["number"], "ignore": True})
        self.assertEqual(corrected["verdict"], "conclusion_fails")

    def test_a_key_and_a_missing_input_are_corrected_and_remembered(self):
        """40 mW × 1.995 / (4π × 37²) = 0.004639"""
        document = self.add("k.txt", NO_DISTANCE.encode())
        self.assertNotIn("ok", statuses(document))
        power = number_of(document, "40.0")
        meaning = {"quantity": "power", "unit": "mW"}
        corrected = self.correct(document, {"of": "column", "number": power["number"], **meaning},
                                 inputs=["distance=37 cm"])
        self.assertEqual(statuses(corrected), ["ok"])
        self.api(
            "POST", "templates", {
                "name": "Keys", "headers": document["layouts"][power["slot"]["layout"]]["headers"], "columns":
                [{"column": power["slot"]["column"], **meaning}], "inputs": ["distance=37 cm"]})
        self.assertEqual(
            statuses(self.add("l.txt",
                              NO_DISTANCE.replace("40.0", "80.0").replace("4639", "9278").encode())), ["ok"])

    def test_any_corrections_give_an_audit_and_each_is_shown(self):
        dice = random.Random(15)
        quantities = self.api("GET", "setup")["quantities"]
        for name in ["gateway-mpe.txt", "recorder-sar-exclusion.txt"]:
            document = self.add(name, (TESTDATA / name).read_bytes())
            for _ in range(12):
                corrections = []
                for number in dice.sample(document["numbers"], 12):
                    quantity = dice.choice(quantities)
                    meaning = dice.choice([{"ignore": True},
                                           {"quantity": quantity["id"], "unit": dice.choice(quantity["units"])["id"]}])
                    corrections.append({"of": "number", "number": number["number"], **meaning})
                corrected = self.correct(document, *corrections)
                self.assertIn("12 corrections by the reviewer", corrected["headline"])
                for correction in corrections:
                    (number,) = [each for each in corrected["numbers"] if each["number"] == correction["number"]]
                    self.assertEqual((number.get("unit"), number["role"] == "other"),
                                     (correction.get("unit"), "ignore" in correction))

    def test_a_wrong_request_is_explained_and_changes_nothing(self):
        document = self.add("a.pdf", SENSOR.read_bytes())
        corrections = f"{self.review}/documents/1/corrections"
        decision = f"{self.review}/decisions/{document['findings'][0]['fingerprint']}"

        def one(of, number, **rest):
            return {"numbers": [{"of": of, "number": number, **rest}]}
        for path, body, message in [(corrections, b"{", "not valid JSON"),
                                    (corrections, b"[" * 100000, "nested"),
                                    (corrections, {"number": []}, "unknown key"),
                                    (corrections, one("number", 9999, ignore=True), "no number 9999"),
                                    (corrections, one("number", -1, ignore=True), "whole number"),
                                    (corrections, one("digits", 0, digits="0,5"), "'0,5' is no number"),
                                    (corrections, one("number", 0, quantity="gain", unit="cm"), "unit of antenna gain"),
                                    (corrections, {"inputs": ["distanse=20cm"]}, "did you mean distance"),
                                    (decision, {"decision": "waived", "reason": " "}, "needs a reason"),
                                    ("templates", {**TEMPLATE, "headers": ["a", "b"]}, "at least 3"),
                                    ("templates", {**TEMPLATE, "name": ""}, "name"),
                                    ("templates", {**TEMPLATE, "columns": [{"column": 7, **LEVEL}]}, "no such column")]:
            with self.subTest(message):
                answer = self.server.ask("POST" if path == "templates" else "PUT", "/api/v1/" + path, body)
                self.assertEqual(answer.status, 400)
                self.assertIn(message, answer.json["error"])
        self.assertEqual((self.api("GET", f"{self.review}/documents/1"), self.data.exists()), (document, False))


class Keeping(ReviewTest):
    def verdict(self, pdf):
        return self.api("POST", "check", pdf)["documents"][0]["verdict"]

    def test_a_template_outlasts_a_kill_and_holds_for_its_own_headers_everywhere(self):
        self.add("n.pdf", north_lab(FIRST))
        self.api("POST", "templates", TEMPLATE)
        self.assertEqual(self.api("GET", self.review)["documents"][0]["verdict"], "consistent")
        self.server.stop(signal.SIGKILL)
        self.open()
        self.assertEqual(self.verdict(north_lab(SECOND)), "consistent")
        self.assertNotEqual(self.verdict(north_lab(SECOND, ["Radio", *HEADERS[1:]])), "consistent")
        self.assertEqual(
            self.command("check", self.write("s.pdf", north_lab(SECOND)), "--rules",
                         self.data / "templates").returncode, 0)

    def test_a_template_grows_by_revisions_and_none_is_lost(self):
        name = '../"Nörd"\\ \x7f\n[[rule]]'
        (first,) = self.api("POST", "templates", {**TEMPLATE, "name": name})
        (second, ) = self.api("POST", "templates",
                              {**TEMPLATE, "name": name, "columns": [{"column": 6, "ignore": True}]})
        (file,) = (self.data / "templates").iterdir()
        (template,) = tomllib.loads(file.read_text())["template"]
        self.assertEqual((template["name"], template["revision"], len(template["column"])), (name, 2, 2))
        self.api("DELETE", "templates/" + second["id"])
        self.assertEqual([path.read_text() for path in sorted((self.data / "history").iterdir())],
                         [first["text"], second["text"]])
        self.assertNotEqual(self.verdict(north_lab(SECOND)), "consistent")

    def test_an_edit_by_hand_takes_effect_and_a_later_format_is_left_alone(self):
        finding = self.add("a.pdf", SENSOR.read_bytes())["findings"][0]
        self.write("data/rfaudit/waivers.toml",
                   f'format = 1\n[[waiver]]\nfingerprint = "{finding["fingerprint"]}"\nreason = "x"')
        self.assertEqual(self.api("GET", self.review)["documents"][0]["undecided"], 0)
        self.write("data/rfaudit/waivers.toml", "format = 2")
        refused = self.server.ask("PUT", f"/api/v1/{self.review}/decisions/{finding['fingerprint']}",
                                  {"decision": "waived", "reason": "y"})
        self.assertRegex(refused.json["error"], r"waivers\.toml:1:\d+: this rfaudit reads only format = 1")
        self.assertEqual((self.data / "waivers.toml").read_text(), "format = 2")
        self.assertEqual(self.command("serve", "--port", "0").returncode, 2)

    def test_two_servers_lose_none_of_each_others_waivers(self):
        def waive(server, numbers):
            review = "reviews/" + server.api("POST", "reviews")["id"]
            for at, number in enumerate(numbers, 1):
                text = (TESTDATA / "sensor-mpe.txt").read_text().replace("0.1119", f"0.{number}119")
                server.api("POST", f"{review}/documents", text.encode())
                fingerprint = server.api("GET", f"{review}/documents/{at}")["findings"][0]["fingerprint"]
                server.api("PUT", f"{review}/decisions/{fingerprint}", {"decision": "waived", "reason": str(number)})
        with ThreadPoolExecutor(2) as reviewers:
            list(reviewers.map(waive, [self.server, self.start()], [[1, 2, 3], [4, 5, 6]]))
        self.assertEqual(
            sorted(each["reason"] for each in tomllib.loads((self.data / "waivers.toml").read_text())["waiver"]),
            list("123456"))

    def test_a_waiver_leaves_the_letter_outlasts_a_kill_and_works_on_the_command_line(self):
        finding = self.add("a.pdf", SENSOR.read_bytes())["findings"][0]
        self.assertEqual(self.decide(finding, "raised")["documents"][0]["undecided"], 0)
        self.assertIn(b"0.1119", self.download("letter.txt"))
        self.decide(finding, "waived", reason='a "typo", agreed')
        self.assertNotIn(b"0.1119", self.download("letter.txt"))
        waivers = self.write("w.toml", self.download("waivers.toml"))
        self.server.stop(signal.SIGKILL)
        self.open()
        self.assertNotIn(b"typo", self.download("waivers.toml"))
        self.assertEqual(self.add("a.pdf", SENSOR.read_bytes())["findings"][0]["decision"], "waived")
        self.write("a.pdf", SENSOR.read_bytes())
        self.assertEqual(self.download("result.json"),
                         json.loads(self.command("check", "a.pdf", "--waivers", waivers, "-f", "json").stdout))
        self.assertEqual(self.decide(finding, "open")["documents"][0]["undecided"], 1)


class Applications(ReviewTest):
    def test_a_correction_reaches_the_comparison_whose_findings_are_decided_and_downloaded(self):
        for name, content in filing().items():
            self.add(name, content)
            self.write(name, content)
        self.assertNotIn("between", self.api("GET", self.review))
        self.api("PUT", self.review, {"application": True})
        exposure = self.api("GET", f"{self.review}/documents/1")
        self.correct(exposure, {"of": "column", "number": number_of(exposure, "-14.2")["number"], **LEVEL})
        between = self.api("GET", self.review)["between"]
        (finding,) = [each for each in between["findings"] if each["severity"] != "note"]
        self.assertEqual([(place["document"], place["figure"].split()[0]) for place in finding["cited"]],
                         [(1, "-14.2"), (2, "18.30")])
        letter = zipfile.ZipFile(io.BytesIO(self.download("letter.docx"))).read("word/document.xml")
        self.assertIn(b"18.30", letter)
        marked = zipfile.ZipFile(io.BytesIO(self.download("marked-up.zip")))
        self.assertIn(b"/Highlight", marked.read("tests.annotated.pdf"))

        self.assertEqual(self.decide(finding, "waived", reason="agreed")["between"]["undecided"], 0)
        self.correct(exposure)
        self.api("POST", "templates", TEMPLATE)
        options = ["--rules", self.data / "templates", "--waivers", self.write("w.toml", self.download("waivers.toml"))]
        for name, form in [("letter.txt", "letter"), ("review.html", "html"), ("result.txt", "text")]:
            printed = self.command("check", "--application", "filing", "--format", form, *options).stdout
            self.assertEqual(self.download(name).decode(), printed.decode())
        self.assertIn(b"agreed", self.download("result.txt"))
        self.assertNotIn("between", self.api("PUT", self.review, {"application": False}))


class Downloads(ReviewTest):
    def test_the_word_letter_has_the_text_letters_paragraphs_and_numbers(self):
        self.add("%3Cw:p%3E%26%EF%BF%BF.pdf", SENSOR.read_bytes())
        self.add("r.pdf", (TESTDATA / "recorder-sar-exclusion.pdf").read_bytes())
        package = zipfile.ZipFile(io.BytesIO(self.download("letter.docx")))
        parts = {name: ElementTree.fromstring(package.read(name)) for name in package.namelist()}
        lines, comments = [], 0
        for paragraph in parts["word/document.xml"].iter(WORD + "p"):
            is_comment = paragraph.find(f".//{WORD}pStyle").get(WORD + "val") == "ListNumber"
            comments += is_comment
            lines.append(f"{comments}. " * is_comment + "".join(paragraph.itertext()))
        text = self.download("letter.txt").decode().replace("\uffff", "\ufffd")
        self.assertEqual(lines, [line.strip() for line in text.splitlines() if line])
        self.assertGreaterEqual(comments, 3)

    def test_marked_up_copies_keep_apart_and_unpack_into_one_folder(self):
        self.assertEqual(self.server.ask("GET", f"/api/v1/{self.review}/downloads/marked-up.zip").status, 404)
        for name in ["../a.pdf", "b/a.pdf", "..%5Cc.PDF"]:
            self.add(name, SENSOR.read_bytes())
        archive = zipfile.ZipFile(io.BytesIO(self.download("marked-up.zip")))
        self.assertEqual(archive.namelist(), ["a.annotated.pdf", "a-2.annotated.pdf", ".._c.annotated.pdf"])
        self.assertIn(b"/Highlight", archive.read("a-2.annotated.pdf"))
