"""The post-consume hook, called as paperless-ngx calls it, against a mock of its API."""
import zipfile

from paperless_mock import TOKEN, Paperless
from support import BUILD, RFAUDIT, TESTDATA, ScratchCase


class Hook(ScratchCase):
    def setUp(self):
        super().setUp()
        self.paperless = Paperless()
        self.addCleanup(self.paperless.stop)

    def consume(self, report, **changes):
        """Returns the log. Whatever happens, the exit status is 0 and the token is not in it."""
        settings = {"DOCUMENT_ID": 7, "DOCUMENT_SOURCE_PATH": TESTDATA / report, "RFAUDIT_COMMAND": RFAUDIT,
                    "RFAUDIT_PAPERLESS_URL": self.paperless.url, "RFAUDIT_PAPERLESS_TOKEN": TOKEN} | changes
        legacy_arguments = [7, "2026-01-01 report.pdf", TESTDATA / report]
        result = self.run_program(BUILD / "paperless/post-consume", *legacy_arguments, **settings)
        log = result.stdout + result.stderr
        self.assertNotIn(TOKEN, log)
        self.assertNotIn("unexpected", log)
        return log

    def test_a_finding_arrives_as_a_note_and_the_verdict_as_a_tag(self):
        self.consume("sensor-mpe.pdf")
        [note] = self.paperless.notes[7]
        self.assert_shows_the_slip(note)
        self.assertIn("Page 2, error[", note)
        self.assertEqual(self.paperless.tag_names(7), {"inbox", "rfaudit: discrepancies"})
        self.assertEqual(self.paperless.tags[2]["matching_algorithm"], 0)

    def test_a_rerun_repeats_nothing(self):
        self.consume("sensor-mpe.pdf")
        self.consume("sensor-mpe.pdf")
        self.assertEqual((len(self.paperless.notes[7]), len(self.paperless.tags)), (1, 2))

    def test_a_new_verdict_replaces_the_old(self):
        self.consume("gateway-mpe.docx")
        self.assertEqual(self.paperless.tag_names(7), {"inbox", "rfaudit: consistent"})
        self.consume("recorder-sar-exclusion.pdf")
        self.assertEqual(self.paperless.tag_names(7), {"inbox", "rfaudit: conclusion fails"})

    def test_a_portfolio_gets_the_verdict_of_its_gravest_document_and_names_each(self):
        portfolio = self.scratch / "portfolio.pdf"
        attached = [word for name in ["gateway-mpe.txt", "sensor-mpe.pdf"]
                    for word in ["--add-attachment", TESTDATA / name, "--"]]
        self.run_program("qpdf", TESTDATA / "earbuds-sar-exclusion.pdf", *attached, portfolio)
        self.consume(portfolio)
        [note] = self.paperless.notes[7]
        self.assert_shows_the_slip(note)
        self.assertIn("rfaudit: sensor-mpe.pdf: The report has discrepancies.", note)
        self.assertIn("gateway-mpe.txt: The report is consistent.", note)
        self.assertEqual(self.paperless.tag_names(7), {"inbox", "rfaudit: discrepancies"})

    def test_an_unreadable_member_hides_no_finding_and_leaves_nothing_consistent(self):
        for number, (report, verdict) in enumerate([("sensor-mpe.txt", "discrepancies"),
                                                    ("gateway-mpe.txt", "incomplete")]):
            with zipfile.ZipFile(self.scratch / "exhibits.zip", "w") as archive:
                archive.write(TESTDATA / report, report)
                archive.writestr("cut.pdf", (TESTDATA / "sensor-mpe.pdf").read_bytes()[:900])
            self.consume(self.scratch / "exhibits.zip", DOCUMENT_ID=number)
            self.assertIn("cut.pdf: The document could not be read.", self.paperless.notes[number][0])
            self.assertEqual(self.paperless.tag_names(number), {"inbox", f"rfaudit: {verdict}"})

    def test_an_exposure_over_its_limit_comes_with_its_working(self):
        # The row prints no result: 10^((33 + 6) / 10) / (4 pi 20^2) is 1.5803.
        (self.scratch / "report.txt").write_text(
            "RF exposure evaluation, 47 CFR 1.1310\n\n"
            "Frequency (MHz)\tPower (dBm)\tGain (dBi)\tDistance (cm)\tPower density (mW/cm2)\n"
            "2437\t24.0\t4.0\t20\t0.1255\n1880\t33.0\t6.0\t20\t-\n\nThe device complies.\n")
        self.consume(self.scratch / "report.txt")
        self.assertRegex(self.paperless.notes[7][0], r"exceeds-limit.*\n.*33\.0.*6\.0.*20\^2.* = 1\.58 mW/cm2\n")

    def test_a_version_is_recorded_on_its_root_document(self):
        self.paperless.roots = {7: 3}
        self.assertIn("document 3 has a note", self.consume("sensor-mpe.txt"))
        self.assert_shows_the_slip(self.paperless.notes[3][0])
        self.assertEqual(self.paperless.tag_names(3), {"inbox", "rfaudit: discrepancies"})
        self.assertEqual(self.paperless.tag_names(7), {"inbox"})

    def test_a_release_without_versions_has_no_root_to_ask_for(self):
        self.paperless.roots = None
        for number, self.paperless.unknown in enumerate([(404, {}), (302, {}), (200, b"<html>")]):
            self.consume("sensor-mpe.txt", DOCUMENT_ID=number)
            self.assertEqual(self.paperless.tag_names(number), {"inbox", "rfaudit: discrepancies"})

    def test_a_loopback_address_is_never_reached_through_a_proxy(self):
        proxy = Paperless()
        self.addCleanup(proxy.stop)
        address = f"http://127.0.0.1:{proxy.server_port}"
        for number, host in enumerate(["127.0.0.1", "LocalHost", "127.1"]):
            url = self.paperless.url.replace("127.0.0.1", host)
            self.consume("sensor-mpe.txt", DOCUMENT_ID=number, RFAUDIT_PAPERLESS_URL=url, http_proxy=address)
            self.assertEqual((len(self.paperless.notes[number]), proxy.requests), (1, []))

    def test_other_documents_are_left_alone(self):
        photo = self.scratch / "receipt.jpg"
        photo.write_bytes(b"\xff\xd8\xff\xe0\x00\x10JFIF\x00" + bytes(range(256)))
        for other in ["cover-letter.txt", photo, "absent.pdf"]:
            self.assertIn("left alone", self.consume(other))
        self.assertEqual(self.paperless.requests, [])

    def test_the_token_may_be_in_a_file(self):
        (self.scratch / "token").write_text(TOKEN + "\n")
        self.consume("sensor-mpe.txt", RFAUDIT_PAPERLESS_TOKEN="", RFAUDIT_PAPERLESS_TOKEN_FILE="token")
        self.assertEqual(len(self.paperless.notes[7]), 1)

    def test_the_parsers_never_see_the_token(self):
        spy = self.scratch / "spy"
        spy.write_text(f'#!/bin/sh\nenv > seen\nexec "{RFAUDIT}" "$@"\n')
        spy.chmod(0o755)
        self.consume("sensor-mpe.txt", RFAUDIT_COMMAND=spy)
        self.assertNotIn(TOKEN, (self.scratch / "seen").read_text())

    def test_a_server_that_is_away_is_logged(self):
        self.paperless.stop()
        self.assertIn("cannot be reached", self.consume("sensor-mpe.txt"))

    def test_a_refusal_is_logged_and_ends_the_attempt(self):
        for canned, logged in [((500, {}), "500"), ((302, {}), "302"), ((200, b"<html>"), "not Paperless's"),
                               ((200, {"error": "Error saving note"}), "its own log")]:
            self.paperless.canned, self.paperless.requests = canned, []
            self.assertIn(logged, self.consume("sensor-mpe.txt"))
            self.assertEqual({method for method, _ in self.paperless.requests}, {"GET"})
            self.assertLessEqual(len(self.paperless.requests), 2)  # for the root document, and for its notes

    def test_a_wrong_setting_is_named(self):
        for name, value, logged in [("RFAUDIT_PAPERLESS_TOKEN", "wrong", "401"),
                                    ("RFAUDIT_PAPERLESS_TOKEN", "", "RFAUDIT_PAPERLESS_TOKEN"),
                                    ("RFAUDIT_PAPERLESS_TOKEN", f"{TOKEN}\nmore", "RFAUDIT_PAPERLESS_TOKEN"),
                                    ("RFAUDIT_PAPERLESS_URL", "", "RFAUDIT_PAPERLESS_URL"),
                                    ("RFAUDIT_PAPERLESS_URL", "paperless", "http://"),
                                    ("DOCUMENT_ID", "seven", "DOCUMENT_ID"),
                                    ("RFAUDIT_COMMAND", "/absent/rfaudit", "not installed"),
                                    ("RFAUDIT_OPTIONS", "--rules 'no such.toml'", "no such.toml")]:
            with self.subTest(name=name, value=value):
                self.assertIn(logged, self.consume("sensor-mpe.txt", **{name: value}))
        self.assertEqual(self.paperless.notes[7], [])
