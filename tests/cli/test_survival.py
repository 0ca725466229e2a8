"""Bad files, full disks, closed pipes and Ctrl-C."""
import json
import os
import resource
import signal
import subprocess
import time
from pathlib import Path

from command import FORMATS, GATEWAY, RFAUDIT, SENSOR, CommandTest, sensor_text

PAGE = b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R/Resources<</XObject<</I 5 0 R>>>>%s>>"
PICTURE = b"<</Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8/Length 1>>stream\nx\nendstream"


def pdf(content=b"", kids=b"3 0 R", in_page=b""):
    objects = [b"<</Type/Catalog/Pages 2 0 R>>", b"<</Type/Pages/Count 1/Kids[%s]>>" % kids, PAGE % in_page,
               b"<</Length %d>>stream\n%s\nendstream" % (len(content), content), PICTURE]
    body, table = b"%PDF-1.4\n", b"0000000000 65535 f \n"
    for number, item in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(body)
        body += b"%d 0 obj\n%s\nendobj\n" % (number, item)
    return body + b"xref\n0 6\n%strailer\n<</Size 6/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (table, len(body))


def limit(kind, most):
    return lambda: resource.setrlimit(kind, (most, most))


class BadFiles(CommandTest):
    def beside_a_good_report(self, name, *options):
        bad, good = self.result(name, SENSOR, "--jobs", "1", *options, expect=3,
                                preexec_fn=limit(resource.RLIMIT_AS, 4 << 30))["documents"]
        self.assertEqual(good["verdict"], "discrepancies")
        return bad

    def assert_refused(self, content, cause):
        bad = self.beside_a_good_report(self.write("bad", content))
        self.assertEqual(bad["verdict"], "unreadable")
        self.assertRegex(bad["error"], cause)

    def test_eight_gigabytes(self):
        os.truncate(self.write("huge.pdf", SENSOR), 8 << 30)
        self.assertRegex(self.beside_a_good_report("huge.pdf")["error"], "256 M")

    def test_endless_input(self):
        self.assertRegex(self.beside_a_good_report("/dev/zero")["error"], "256 M")

    def test_half_a_million_brackets_in_a_page(self):
        self.assert_refused(pdf(b"[" * 500000), "nest")

    def test_half_a_million_brackets_in_an_object(self):
        self.assert_refused(pdf(in_page=b"/X " + b"[" * 500000), "nest")

    def test_nested_parentheses_in_an_equation(self):
        equation = "S = " + "(" * 200000 + "25.12 * 2" + ")" * 200000 + " / 5026 = 0.01 mW/cm2\n"
        self.assert_refused("RF exposure evaluation\nThe power density is\n" + equation, "nest")

    def test_a_page_tree_that_loops(self):
        self.assert_refused(pdf(kids=b"2 0 R"), "page")

    def test_a_file_cut_short(self):
        whole = GATEWAY.read_bytes()
        for part in [0.1, 0.5, 0.8]:
            bad = self.beside_a_good_report(self.write("cut.pdf", whole[:int(len(whole) * part)]))
            self.assertIn(bad["verdict"], ["unreadable", "incomplete"])

    def test_a_file_that_never_comes(self):
        os.mkfifo(self.folder / "pipe")
        self.assertIn("more than 2 s", self.beside_a_good_report("pipe", "--time-limit", "2")["error"])


class Writing(CommandTest):
    def test_a_full_device_is_a_clear_error(self):
        for name in FORMATS:
            with self.subTest(name), open("/dev/full", "wb") as full:
                done = self.check(SENSOR, "--format", name, stdout=full, expect=2)
                self.assertEqual(done.err, "rfaudit: cannot write the output: no space left on device\n")

    def test_a_file_that_cannot_be_finished_leaves_the_old_one(self):
        old = self.write("result.json", "old")
        done = self.check(SENSOR, "-f", "json", "-o", old, preexec_fn=limit(resource.RLIMIT_FSIZE, 1000), expect=2)
        self.assertIn("cannot write", done.err)
        self.assertEqual((self.files(), old.read_text()), (["result.json"], "old"))

    def test_a_copy_that_cannot_be_finished_costs_no_result(self):
        done = self.check(SENSOR, "--annotate", "out", preexec_fn=limit(resource.RLIMIT_FSIZE, 1000), expect=2)
        self.assertIn("no annotated copy", done.err)
        self.assertIn("1 wrong number", done.out)
        self.assertEqual(self.files("out"), [])

    def test_a_file_is_replaced_through_its_link_and_keeps_its_permissions(self):
        real = self.write("real.json", "old")
        real.chmod(0o640)
        (self.folder / "link.json").symlink_to(real)
        self.check(SENSOR, "-f", "json", "-o", "link.json", expect=1)
        self.assertEqual((json.loads(real.read_text())["schema"], real.stat().st_mode & 0o777), (1, 0o640))

    def test_an_input_is_never_the_output(self):
        report = self.write("in/report.pdf", SENSOR)
        text = self.write("in/report.txt", sensor_text())
        for command, source, output in [("check", "in", report), ("check", text, text), ("extract", report, report)]:
            self.assertIn("both an input and the output", self.refusal(command, source, "--output", output))
        self.assertEqual((report.read_bytes(), text.read_text()), (SENSOR.read_bytes(), sensor_text()))

    def test_a_closed_pipe_is_a_quiet_end(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        self.assertEqual(self.check(SENSOR, GATEWAY, stdout=writing, expect=-signal.SIGPIPE).err, "")


def running_in_session(session):
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            name, rest = stat.read_text().rsplit(")", 1)
        except OSError:
            continue
        if rest.split()[3] == str(session) and rest.split()[0] != "Z":
            found.append(name.split("(", 1)[1])
    return found


class Interruption(CommandTest):
    def wait_until(self, condition):
        for _ in range(1200):
            if condition():
                return
            time.sleep(0.05)
        self.fail("it did not happen")

    def stopped_during_ocr(self, stop):
        """Sends a signal while a worker waits for an OCR program that never ends."""
        for program in ["pdftoppm", "tesseract"]:
            self.write("bin/" + program, "#!/bin/sh\nexec /bin/sleep 600\n").chmod(0o755)
        self.write("scan.pdf", pdf(b"600 0 0 800 0 0 cm /I Do"))
        for folder in ["tmp", "out"]:
            (self.folder / folder).mkdir(exist_ok=True)
        run = subprocess.Popen([RFAUDIT, "check", SENSOR, "scan.pdf", "-j", "2", "-o", "out/result"], cwd=self.folder,
                               env={"PATH": str(self.folder / "bin"), "TMPDIR": str(self.folder / "tmp")},
                               start_new_session=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(run.kill)
        self.wait_until(lambda: "sleep" in running_in_session(run.pid))
        run.send_signal(stop)
        self.assertEqual(run.wait(), -stop)
        self.wait_until(lambda: not running_in_session(run.pid))

    def test_ctrl_c_leaves_no_process_and_no_file(self):
        for stop in [signal.SIGINT, signal.SIGTERM]:
            self.stopped_during_ocr(stop)
            self.assertEqual(self.files("out") + self.files("tmp"), [])

    def test_workers_do_not_outlive_a_killed_command(self):
        self.stopped_during_ocr(signal.SIGKILL)
        self.assertNotIn("result", self.files("out"))
