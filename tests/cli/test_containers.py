"""ZIP archives and PDFs with attachments, as folders; and what in them is no report."""
import io
import json
import subprocess
import zipfile

from command import FORMATS, GATEWAY, SENSOR, TESTDATA, CommandTest, sensor_text

PHOTO = b"\xff\xd8\xff\xe0" + bytes(100)


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method, compresslevel=1) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


class ContainerTest(CommandTest):
    def verdicts(self, *arguments, **options):
        return [(each["path"], each["verdict"]) for each in self.result(*arguments, **options)["documents"]]

    def skipped(self, *arguments):
        return {each["path"]: each["reason"] for each in self.result(*arguments)["skipped_files"]}


class Archives(ContainerTest):
    def test_an_archive_is_audited_as_its_folder_would_be(self):
        files = {"b/sensor.docx": (TESTDATA / "sensor-mpe.docx").read_bytes(), "a.pdf": GATEWAY.read_bytes(),
                 "word/é.txt": sensor_text(), "photo.jpg": PHOTO, "b/.DS_Store": "x", "empty.pdf": ""}
        for name, content in files.items():
            self.write("folder/" + name, content)
        self.write("app.zip", zipped(files, zipfile.ZIP_STORED))
        for name in ["text", "csv", "letter"]:
            self.assertEqual(self.check("app.zip", "-f", name, expect=3).out.replace("app.zip/", "folder/"),
                             self.check("folder", "-f", name, expect=3).out)
        self.assertEqual({each["container"] for each in self.result("app.zip")["documents"]}, {"app.zip"})

    def test_contents_keep_their_place_for_any_number_of_jobs(self):
        inner = zipped({"x.pdf": SENSOR.read_bytes(), "y.pdf": GATEWAY.read_bytes()})
        self.write("app/1.zip", zipped({"a.zip": inner, "b.txt": sensor_text(), "c.zip": inner}))
        self.write("app/2.pdf", GATEWAY)
        self.assertEqual([path for path, _ in self.verdicts("app", "-j", "4")],
                         ["app/1.zip/a.zip/x.pdf", "app/1.zip/a.zip/y.pdf", "app/1.zip/b.txt", "app/1.zip/c.zip/x.pdf",
                          "app/1.zip/c.zip/y.pdf", "app/2.pdf"])
        for name in FORMATS:
            self.assertEqual(*(self.check("app", "-f", name, "-j", jobs).out for jobs in "15"))

    def test_names_and_links_lead_nowhere(self):
        link = zipfile.ZipInfo("link.txt")
        link.external_attr = 0o120777 << 16
        self.write("in/a.zip", zipped({"../../up.pdf": SENSOR.read_bytes(), "\\dir\\b.txt": sensor_text(),
                                       link: str(SENSOR)}))
        self.assertEqual([path for path, _ in self.verdicts("in/a.zip", "--annotate", "in/marked")],
                         ["in/a.zip/dir/b.txt", "in/a.zip/up.pdf"])
        self.assertIn("link", self.skipped("in/a.zip")["in/a.zip/link.txt"])
        self.assertEqual((self.files(), self.files("in"), self.files("in/marked")),
                         (["in"], ["a.zip", "marked"], ["up.annotated.pdf"]))

    def test_a_damaged_entry_costs_only_itself(self):
        data = zipped({"a.txt": sensor_text(), "b.pdf": GATEWAY.read_bytes()}, zipfile.ZIP_STORED)
        self.write("a.zip", data.replace(b"0.1119", b"0.0112"))
        self.assertEqual(self.verdicts("a.zip"), [("a.zip/a.txt", "unreadable"), ("a.zip/b.pdf", "consistent")])
        self.write("app/cut.zip", data[:-200])
        self.assertIn("cut short", self.document("app", expect=3)["error"])

    def test_a_locked_entry_asks_for_the_password(self):
        data = bytearray(zipped({"a.txt": sensor_text()}))
        data[6] |= 1
        data[data.rindex(b"PK\x01\x02") + 8] |= 1
        self.assertIn("--password", self.document(self.write("a.zip", bytes(data)), expect=3)["error"])

    def test_a_named_archive_without_a_report_is_not_clean(self):
        self.write("app/photos.zip", zipped({"a.jpg": PHOTO}))
        self.write("app/empty.zip", zipped({}))
        self.assertIn("holds no file", self.document("app/photos.zip", expect=3)["error"])
        self.assertEqual(self.verdicts("app", expect=0), [])
        self.assertEqual(list(self.skipped("app")), ["app/empty.zip", "app/photos.zip/a.jpg"])

    def test_nesting_is_limited(self):
        data = sensor_text()
        for depth in range(1, 7):
            data = zipped({"inner": data})
            document = self.document(self.write("a.zip", data))
            self.assertEqual(document["verdict"], "discrepancies" if depth <= 5 else "unreadable")
        self.assertIn("5 levels", document["error"])

    def test_inflated_size_is_limited_across_nested_archives(self):
        bomb = zipped({"blank.txt": " " * (40 << 20)})
        self.write("a.zip", zipped({f"{number:02}.zip": bomb for number in range(16)} | {"z.txt": sensor_text()}))
        *blanks, report = self.result("a.zip", expect=3)["documents"]
        self.assertEqual({"512 MiB unpacked" in each["error"] for each in blanks}, {True})
        self.assertEqual(report["verdict"], "discrepancies")

    def test_sarif_points_at_the_archive_and_extract_refuses_one(self):
        self.write("a.zip", zipped({"a.txt": sensor_text()}))
        result = json.loads(self.check("a.zip", "-f", "sarif").out)["runs"][0]["results"][0]
        self.assertEqual(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], "a.zip")
        self.assertIn("a.zip/a.txt", result["message"]["text"])
        self.assertIn("archive", self.run_command("extract", "a.zip", expect=3).err)


class Attachments(ContainerTest):
    def qpdf(self, *arguments):
        subprocess.run(["qpdf", *arguments], check=True, cwd=self.folder)

    def test_an_attached_report_is_audited_and_named_in_its_pdf(self):
        self.write("photo.jpg", PHOTO)
        attach = ["--add-attachment", SENSOR, "--filename=Prüfung.pdf", "--", "--add-attachment", "photo.jpg", "--"]
        for options in [[], ["--object-streams=generate"],
                        ["--object-streams=generate", "--encrypt", "secret", "o", "256", "--"]]:
            with self.subTest(options):
                self.qpdf(GATEWAY, *attach, *options, "a.pdf")
                result = self.result("a.pdf", "--password", "secret", expect=1)
                outer, inner = result["documents"]
                self.assertEqual((outer["verdict"], inner["verdict"]), ("consistent", "discrepancies"))
                self.assertEqual(inner["path"], "a.pdf/Prüfung.pdf")
                self.assertIn("Prüfung.pdf, photo.jpg", "".join(each["message"] for each in outer["findings"]))
                self.assertEqual([each["path"] for each in result["skipped_files"]], ["a.pdf/photo.jpg"])

    def made_pdf(self, catalog="", page="", stream=""):
        text = sensor_text().encode()
        objects = [f"<</Type/Catalog/Pages 2 0 R{catalog}>>".encode(), b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
                   f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]{page}>>".encode(),
                   b"<</Type/Filespec/F(<3>mpe.txt)/EF<</F 5 0 R>>>>",
                   f"<</Length {len(text)}{stream}>>stream\n".encode() + text + b"\nendstream",
                   b"<</Kids[6 0 R<</Names[(a)4 0 R]>>]>>"]
        data, table = b"%PDF-1.7\n", b"xref\n0 7\n0000000000 65535 f \n"
        for number, body in enumerate(objects, 1):
            table += b"%010d 00000 n \n" % len(data)
            data += b"%d 0 obj\n%s\nendobj\n" % (number, body)
        self.write("a.pdf", data + table + b"trailer<</Size 7/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % len(data))
        return self.verdicts("a.pdf")[1:]

    def test_every_way_of_attaching_gives_the_file_once(self):
        portfolio = "/Collection<<>>/Names<</EmbeddedFiles 6 0 R>>"
        pinned = "/Annots[<</Subtype/FileAttachment/Rect[0 0 9 9]/FS 4 0 R>>]"
        for catalog, page in [(portfolio, ""), ("", pinned), ("/AF[4 0 R]", ""), (portfolio + "/AF[4 0 R]", pinned)]:
            self.assertEqual(self.made_pdf(catalog, page), [("a.pdf/mpe.txt", "discrepancies")])

    def test_a_damaged_attachment_is_unreadable(self):
        self.assertEqual(self.made_pdf("/AF[4 0 R]", stream="/Filter/FlateDecode"), [("a.pdf/mpe.txt", "unreadable")])


class NoReports(ContainerTest):
    def test_other_programs_json_is_no_report(self):
        record = {"title": "RF exposure evaluation", "text": sensor_text()}
        forms = {"object": json.dumps(record), "list": json.dumps([record], indent=2).encode("utf-16"),
                 "lines": (json.dumps(record) + "\n") * 2, "texts": json.dumps(sensor_text().splitlines())}
        for name, content in forms.items():
            self.assertIn("JSON", self.document(self.write("app/" + name, content), expect=3)["error"])
        self.write("app/report", "[1] Draft\n" + sensor_text() + "[2]")
        self.run_command("extract", SENSOR, "--output", "app/records.json")
        self.assertEqual(self.verdicts("app"), [("app/records.json", "discrepancies"), ("app/report", "discrepancies")])
        self.assertEqual(self.skipped("app"), {"app/" + name: "another program's JSON" for name in forms})

    def test_each_skipped_file_has_its_own_reason(self):
        cases = {"a.jpg": (PHOTO, "picture"), "b.7z": (b"7z\xbc\xaf\x27\x1c", "unpack"), "c.txt": ("", "empty"),
                 "d.pptx": (zipped({"[Content_Types].xml": "", "ppt/presentation.xml": ""}), "format")}
        for name, (content, _) in cases.items():
            self.write(name, content)
        reasons = self.skipped(".")
        for name, (_, word) in cases.items():
            self.assertIn(word, reasons["./" + name])

    def test_skip_others_passes_notes_but_no_unread_report(self):
        self.write("todo.txt", "Send the RF exposure evaluation for 2.4 GHz by 3 May.\n")
        self.write("empty.txt", "")
        self.write("empty.pdf", "")
        self.write("torn.txt", "RF exposure evaluation\nPower density (mW/cm2)\n")
        self.assertEqual(self.verdicts("--skip-others", *self.files(), expect=3),
                         [("empty.pdf", "unreadable"), ("torn.txt", "incomplete")])
