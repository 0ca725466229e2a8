"""rfaudit check: verdicts, exit codes, and the ways of naming files."""
import json
import math
import os
import pty
import subprocess

from command import FORMATS, GATEWAY, RFAUDIT, SENSOR, TESTDATA, CommandTest, errors


class Verdicts(CommandTest):
    def test_each_sample_gets_its_verdict_and_exit_code(self):
        for pattern, verdict, code in [("sensor-mpe.*", "discrepancies", 1), ("gateway-mpe.*", "consistent", 0),
                                       ("earbuds-*", "consistent", 0), ("recorder-*", "conclusion_fails", 1),
                                       ("calculation-sheet.csv", "consistent", 0),
                                       ("cover-letter.txt", "nothing_to_check", 0)]:
            with self.subTest(pattern):
                documents = self.result(*TESTDATA.glob(pattern), expect=code)["documents"]
                self.assertEqual({document["verdict"] for document in documents}, {verdict})

    def test_the_wrong_density_is_found_in_every_form(self):
        for path in TESTDATA.glob("sensor-mpe.*"):
            with self.subTest(path.name):
                document = self.document(path)
                (finding,) = errors(document)
                claim = document["claims"][finding["claim"]]
                self.assertEqual((claim["stated"], claim["status"]), ("0.1119", "wrong"))
                self.assertAlmostEqual(claim["recomputed"], 31.62 * 1.778 / (4 * math.pi * 20**2), places=5)
                self.assertEqual((document["fcc_id"], document["report_number"]), ("2ZZXA-CS100", "ERT-26-0412-MPE"))
                self.assertIs(document["conclusion"]["holds"], True)

    def test_missing_empty_and_broken_files_get_a_line_each(self):
        self.write("empty.pdf", b"")
        self.write("broken.pdf", b"%PDF-1.7\nrubbish")
        lines = self.check("missing.pdf", "empty.pdf", "broken.pdf", SENSOR, expect=3).out.splitlines()
        self.assertEqual(lines[0], "missing.pdf: unreadable: no such file or directory")
        self.assertRegex(lines[1], "^empty.pdf: unreadable: .*empty")
        self.assertRegex(lines[2], "^broken.pdf: unreadable: .+")
        self.assertIn("1 wrong number", lines[4])

    def test_all_shows_the_confirmed_numbers(self):
        self.assertNotIn("0.0177", self.check(SENSOR).out)
        self.assertIn("50.12 × 1.778 / (4π × 20²)", self.check("--all", SENSOR).out)

    def test_a_locked_file_opens_with_its_password(self):
        subprocess.run(["qpdf", "--encrypt", "s3cret", "owner", "256", "--", SENSOR, self.folder / "l.pdf"], check=True)
        self.assertIn("--password", self.document("l.pdf", expect=3)["error"])
        self.assertNotIn("s3cret", self.check("l.pdf", "--password", "s3cret", "--format", "json", expect=1).out)
        self.check("l.pdf", env={**os.environ, "RFAUDIT_PASSWORD": "s3cret"}, expect=1)

    def test_wrong_calls_say_what_is_wrong(self):
        self.write("bad.toml", "format = 1\n[[rule]\n")
        for arguments, message in [([], "Usage"), (["check"], "needs a file"), (["audit", "x"], "audit"),
                                   (["check", "--format", "xml", "x"], "xml"), (["check", "-j", "0", "x"], "--jobs"),
                                   (["check", "-", "-"], "only once"), (["check", "--time-limit", "0", "x"], "time"),
                                   (["check", "--rules", "bad.toml", "x"], "bad.toml:2:"),
                                   (["check", "--rules", "none.toml", "x"], "none.toml: no such file"),
                                   (["check", "--files-from", "list"], "list: no such file"),
                                   (["check", "--assume", "distance=far", "x"], "far"),
                                   (["check", "--ignore", "power-density", "x"], "did you mean mpe.power-density")]:
            with self.subTest(arguments):
                self.assertIn(message, self.refusal(*arguments))

    def test_help_and_version(self):
        self.assertRegex(self.run_command("--version", expect=0).out, r"^rfaudit \d+\.\d+\.\d+\n$")
        self.assertIn("--annotate DIR", self.check("--help", expect=0).out)


class Folders(CommandTest):
    def paths(self, *arguments, **options):
        return [document["path"] for document in self.result(*arguments, **options)["documents"]]

    def test_a_folder_is_walked_in_order_and_by_content(self):
        self.write("app/b/no-extension", SENSOR)
        self.write("app/a.jpg", GATEWAY)
        self.write("app/c.txt", TESTDATA / "cover-letter.txt")
        self.write("app/photo.pdf", b"\xff\xd8\xff\xe0" + bytes(100))
        self.write("app/.git/config", "text")
        self.write("app/calculate", "#!/bin/sh\n")
        os.mkfifo(self.folder / "app/pipe")
        (self.folder / "app/b/loop").symlink_to("..")
        result = self.result("app", expect=1)
        self.assertEqual([d["path"] for d in result["documents"]], ["app/a.jpg", "app/b/no-extension", "app/c.txt"])
        self.assertEqual(result["summary"]["skipped"], 4)
        self.assertEqual([file["path"] for file in result["skipped_files"]],
                         ["app/.git", "app/calculate", "app/photo.pdf", "app/pipe"])
        self.assertEqual(self.document("app/photo.pdf")["verdict"], "unreadable")

    def test_a_dangling_link_is_not_passed_over(self):
        (self.folder / "report.pdf").symlink_to("gone")
        self.assertEqual(self.document(".", expect=3)["error"], "no such file or directory")

    def test_an_empty_folder_says_so(self):
        self.assertEqual(self.check(".").out, "0 documents.\n")
        self.assertIn("0 documents", self.check(".", "--format", "jsonl").err)

    def test_the_summary_puts_the_worst_first(self):
        lines = self.check("gone", SENSOR, GATEWAY, TESTDATA / "recorder-sar-exclusion.txt").out.splitlines()
        self.assertEqual(lines[-4],
                         "4 documents: 1 whose conclusion fails, 1 with discrepancies, 1 unreadable, 1 consistent.")
        self.assertEqual([line.split()[0] for line in lines[-3:]], ["conclusion", "discrepancies,", "unreadable"])

    def test_output_is_the_same_for_any_number_of_jobs(self):
        for name in FORMATS:
            with self.subTest(name):
                one, five = (self.check(*TESTDATA.glob("*-*"), "-f", name, "-j", jobs).out for jobs in "15")
                self.assertEqual(one, five)

    def test_earlier_results_in_the_folder_are_not_audited(self):
        self.write("sensor.pdf", SENSOR)
        for name in ["json", "jsonl", "csv", "sarif", "html"]:
            self.check(".", "--format", name, "--output", "result." + name, "--annotate", ".", expect=1)
        self.assertEqual(self.paths(".", "--annotate", "."), ["./sensor.pdf"])

    def test_standard_input(self):
        for path in TESTDATA.glob("sensor-mpe.*"):
            piped = self.document("-", input=path.read_bytes(), expect=1)
            self.assertEqual(piped, {**self.document(path), "path": "-"})

    def test_lists_of_files(self):
        self.write("a b.pdf", SENSOR)
        self.write("é.pdf", GATEWAY)
        for listing in ["é.pdf\r\n\r\na b.pdf".encode(), "é.pdf\0a b.pdf\0".encode(),
                        "é.pdf\na b.pdf\n".encode("utf-16")]:
            self.assertEqual(self.paths("--files-from", "-", input=listing, expect=1), ["é.pdf", "a b.pdf"])

    def test_each_jsonl_line_is_out_before_the_next_file_is_read(self):
        os.mkfifo(self.folder / "later")
        with subprocess.Popen([RFAUDIT, "check", "-f", "jsonl", SENSOR, self.folder / "later"],
                              stdout=subprocess.PIPE) as run:
            self.assertEqual(json.loads(run.stdout.readline())["verdict"], "discrepancies")
            (self.folder / "later").write_bytes(GATEWAY.read_bytes())
            self.assertEqual(json.loads(run.stdout.readline())["verdict"], "consistent")


class Terminal(CommandTest):
    def on_terminal(self, stream, *arguments, **environment):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.check(*arguments, env={"TERM": "xterm", **environment}, **{stream: terminal})
        os.write(terminal, b"END")
        shown = b""
        while not shown.endswith(b"END"):
            shown += os.read(screen, 4096)
        return shown.decode()

    def test_colour_is_for_terminals_and_honours_no_color(self):
        self.assertIn("\x1b[1;31merror[", self.on_terminal("stdout", SENSOR))
        self.assertNotIn("\x1b", self.on_terminal("stdout", SENSOR, NO_COLOR="1"))
        self.assertNotIn("\x1b", self.check(SENSOR).out)
        self.assertIn("\x1b", self.check(SENSOR, "--color", "always").out)

    def test_a_slow_run_shows_progress_on_a_terminal_only(self):
        os.mkfifo(self.folder / "slow")
        arguments = ["slow", SENSOR, "--time-limit", "0.3"]
        self.assertRegex(self.on_terminal("stderr", *arguments), r"\[#{12} {12}\] 1/2 files, \d+ s left")
        self.assertEqual(self.check(*arguments).err, "")
