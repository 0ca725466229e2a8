"""librfaudit as a host meets it: the documented examples, the exported symbols, threads, and workers that fail."""
import ctypes
import json
import os
import re
import signal
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support import BUILD, RFAUDIT, SOURCE, TESTDATA, ScratchCase, wait_for

EXAMPLES = SOURCE / "plugins/capi/examples"
sys.path.insert(0, str(EXAMPLES))
from audit import AuditError, Auditor, library  # noqa: E402

BAD_OPTION, CANCELLED, NO_WORKER = 2, 3, 4
VERDICTS = {"sensor-mpe.pdf": "discrepancies", "sensor-mpe.docx": "discrepancies", "gateway-mpe.txt": "consistent",
            "recorder-sar-exclusion.pdf": "conclusion_fails", "cover-letter.txt": "nothing_to_check"}


def audit(auditor, name, cancellation=None):
    return auditor.audit(name, (TESTDATA / name).read_bytes(), cancellation)


def workers():
    """The children of this process, whichever thread started them."""
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            if int(stat.read_text().rpartition(")")[2].split()[1]) == os.getpid():
                found.append(int(stat.parent.name))
        except OSError:
            continue  # it has ended
    return found


class Examples(ScratchCase):
    def test_the_c_example_prints_the_finding(self):
        result = self.run_program(BUILD / "tests/hosts/c_example", *VERDICTS, "missing.pdf", cwd=TESTDATA)
        for name, verdict in (VERDICTS | {"missing.pdf": "unreadable"}).items():
            self.assertIn(f"{name}: {verdict}\n", result.stdout)
        self.assertRegex(result.stdout, r"power_density: stated 0\.1119, recomputed 0\.0111[89]")

    def test_the_python_example_prints_the_finding(self):
        result = self.run_program(sys.executable, EXAMPLES / "audit.py", TESTDATA / "sensor-mpe.pdf",
                                  LD_LIBRARY_PATH=BUILD)
        self.assertIn("error on page 2", result.stdout)
        self.assert_shows_the_slip(result.stdout)

    def test_the_library_prints_nothing_about_a_damaged_pdf(self):
        (self.scratch / "cut.pdf").write_bytes((TESTDATA / "sensor-mpe.pdf").read_bytes()[:300])
        result = self.run_program(sys.executable, EXAMPLES / "audit.py", "cut.pdf", LD_LIBRARY_PATH=BUILD)
        self.assertEqual((result.stdout, result.stderr), ("cut.pdf: unreadable\n", ""))


class Surroundings(ScratchCase):
    def host(self, check, *before):
        self.run_program(*before, BUILD / "tests/hosts/c_surroundings", check, TESTDATA)

    def test_a_relative_path_follows_the_hosts_folder(self):
        self.host("changed-folder")

    def test_a_path_may_name_one_of_the_hosts_descriptors(self):
        self.host("descriptors")

    def test_a_pipe_without_a_writer_meets_the_time_limit(self):
        self.host("silent-pipe")

    def test_the_memory_limit_is_named_though_sigchld_is_ignored(self):
        if "libasan" in self.run_program("objdump", "-p", BUILD / "rfaudit-worker").stdout:
            self.skipTest("the sanitizer's build has no memory limit")
        self.host("memory-limit")

    def test_a_process_that_has_a_dead_workers_id_is_left_alone(self):
        namespace = ["unshare", "--map-root-user", "--pid", "--fork", "--mount-proc"]
        if subprocess.run([*namespace, "true"], capture_output=True).returncode != 0:
            self.skipTest("choosing a process id takes a PID namespace, which this machine does not allow")
        self.host("reused-id", *namespace)

    def test_the_gravest_report_of_an_archive_comes_first(self):
        with zipfile.ZipFile(self.scratch / "a.zip", "w") as archive:
            for name in ["cover-letter.txt", "gateway-mpe.txt", "sensor-mpe.pdf"]:
                archive.write(TESTDATA / name, name)
        with Auditor() as auditor:
            document = auditor.audit("a.zip", (self.scratch / "a.zip").read_bytes())
        self.assertEqual((document["path"], document["verdict"]), ("a.zip/sensor-mpe.pdf", "discrepancies"))


class Applications(ScratchCase):
    def application(self, *paths):
        pointer = ctypes.c_void_p
        library.rfaudit_audit_application.restype = library.rfaudit_result_application.restype = pointer
        library.rfaudit_text.restype = ctypes.c_char_p
        result = pointer()
        names = (ctypes.c_char_p * (len(paths) + 1))(*(bytes(path) for path in paths))
        with Auditor() as auditor:
            self.assertIsNone(library.rfaudit_audit_application(auditor.handle, b"gateway", names, None,
                                                                ctypes.byref(result)))
        self.addCleanup(library.rfaudit_result_free, result)
        return lambda field: library.rfaudit_text(pointer(library.rfaudit_result_application(result)), field)

    def test_the_exhibits_are_compared(self):
        manual = self.scratch / "manual.txt"
        manual.write_text("User Manual\n\nTo limit RF exposure, keep the antenna at least 5 cm from your body.\n")
        text = self.application(manual, TESTDATA / "gateway-mpe.pdf")
        fields = [b"path", b"fcc_id", b"findings/0/rule", b"findings/0/severity", b"findings/0/places/1/stated"]
        self.assertEqual([text(field) for field in fields],
                         [b"gateway", b"2ZZXA-GW300", b"application.distance", b"error", b"5"])

    def test_an_application_without_files_says_so(self):
        self.assertIn(b"no exhibit is an RF exposure report", self.application()(b"gaps/0/reason"))


class Binary(ScratchCase):
    def test_it_exports_what_the_header_declares_and_no_more(self):
        declared = re.findall(r"^RFAUDIT_API [^(]*?(\w+)\(", (SOURCE / "plugins/capi/rfaudit.h").read_text(), re.M)
        exported = self.run_program("nm", "-D", "--defined-only", "-j", BUILD / "librfaudit.so").stdout.split()
        self.assertCountEqual(exported, declared)
        self.assertTrue(all(name.startswith("rfaudit_") for name in exported))

    def test_it_has_a_soname_and_loads_no_parser_into_the_host(self):
        headers = self.run_program("objdump", "-p", BUILD / "librfaudit.so").stdout
        self.assertRegex(headers, r"SONAME +librfaudit\.so\.1\n")
        self.assertNotRegex(headers, r"NEEDED +lib(podofo|qpdf|zip)")

    def test_it_agrees_with_the_command(self):
        library.rfaudit_version.restype = ctypes.c_char_p
        self.assertEqual(self.run_program(RFAUDIT, "--version").stdout.split()[-1], library.rfaudit_version().decode())
        printed = self.run_program(RFAUDIT, "check", "--format", "json", "sensor-mpe.pdf", cwd=TESTDATA, status=1)
        with Auditor() as auditor:
            self.assertEqual(audit(auditor, "sensor-mpe.pdf"), json.loads(printed.stdout)["documents"][0])


class Options(ScratchCase):
    def slip(self, *options):
        with Auditor(*options) as auditor:
            return [each for each in audit(auditor, "sensor-mpe.txt")["findings"] if each["severity"] == "error"]

    def test_a_bad_option_is_named(self):
        pack = self.scratch / "broken.toml"
        pack.write_text("format = 1\n[[rule\n")
        for option, named in [("colour=red", "colour"), ("ocr", "ocr"), ("ocr=maybe", "maybe"), ("time-limit=0", "0"),
                              ("time-limit=nan", "nan"), ("memory-limit=-1", "-1"), ("memory-limit=1G", "1G"),
                              ("waivers=absent.toml", "absent.toml"), ("assume=distance", "distance"),
                              (f"rules={pack}", "broken.toml:2:")]:
            with self.subTest(option), self.assertRaisesRegex(AuditError, named) as caught:
                Auditor(option)
            self.assertEqual(caught.exception.code, BAD_OPTION)

    def test_a_finding_can_be_ignored_or_waived(self):
        [finding] = self.slip()
        self.assertEqual(self.slip(f"ignore={finding['rule']}"), [])
        waivers = self.scratch / "waivers.toml"
        waivers.write_text(f'format = 1\n[[waiver]]\nfingerprint = "{finding["fingerprint"]}"\nreason = "a typo"\n')
        self.assertEqual([each["reason"] for each in self.slip(f"waivers={waivers}")], ["a typo"])

    def test_a_password_opens_a_locked_pdf(self):
        self.run_program("qpdf", "--encrypt", "a=b", "owner", "256", "--", TESTDATA / "sensor-mpe.pdf", "locked.pdf")
        locked = (self.scratch / "locked.pdf").read_bytes()
        for options, verdict in [((), "unreadable"), (("password=a=b",), "discrepancies")]:
            with Auditor(*options) as auditor:
                self.assertEqual(auditor.audit("locked.pdf", locked)["verdict"], verdict)

    def test_a_worker_that_cannot_start_is_an_error(self):
        for worker in [self.scratch / "absent", "/bin/true"]:
            with Auditor(f"worker={worker}") as auditor, self.assertRaisesRegex(AuditError, str(worker)) as caught:
                audit(auditor, "sensor-mpe.txt")
            self.assertEqual(caught.exception.code, NO_WORKER)


class Workers(ScratchCase):
    def tearDown(self):
        self.assertEqual(workers(), [], "a freed auditor left a worker behind")

    def frozen_worker(self, auditor):
        """To the library, a stopped worker is a parser that never returns."""
        audit(auditor, "cover-letter.txt")
        [worker] = workers()
        os.kill(worker, signal.SIGSTOP)

    def test_threads_share_an_auditor(self):
        names = list(VERDICTS) * 6
        with Auditor() as auditor, ThreadPoolExecutor(6) as threads:
            alone = {name: audit(auditor, name) for name in VERDICTS}
            self.assertEqual(list(threads.map(lambda name: audit(auditor, name), names)), [alone[n] for n in names])
        self.assertEqual({name: document["verdict"] for name, document in alone.items()}, VERDICTS)

    def test_a_hang_costs_one_document(self):
        with Auditor("time-limit=5") as auditor:
            self.frozen_worker(auditor)
            lost = audit(auditor, "sensor-mpe.txt")
            self.assertEqual(lost["verdict"], "unreadable")
            self.assertIn("5 s", lost["error"])
            self.assertEqual(audit(auditor, "sensor-mpe.txt")["verdict"], "discrepancies")

    def test_another_thread_cancels_a_hang(self):
        cancellation = ctypes.c_void_p()
        self.assertEqual(library.rfaudit_cancellation_new(ctypes.byref(cancellation)), 0)
        with Auditor("time-limit=600") as auditor, ThreadPoolExecutor(1) as thread:
            self.frozen_worker(auditor)
            hanging = thread.submit(audit, auditor, "sensor-mpe.txt", cancellation)
            with self.assertRaises(TimeoutError):
                hanging.result(0.3)
            library.rfaudit_cancel(cancellation)
            self.assertEqual(hanging.exception(30).code, CANCELLED)
            self.assertEqual(audit(auditor, "sensor-mpe.txt")["verdict"], "discrepancies")
        library.rfaudit_cancellation_free(cancellation)

    def test_a_crash_costs_one_document(self):
        def busy_worker():
            """Its peak memory shows that it has taken the large document."""
            peaks = {pid: re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text()) for pid in workers()}
            return next((pid for pid, peak in peaks.items() if peak and int(peak[1]) > 100_000), None)

        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # as in a C host
        with Auditor() as auditor, ThreadPoolExecutor(1) as thread:
            running = thread.submit(auditor.audit, "large.txt", (TESTDATA / "sensor-mpe.txt").read_bytes() * 3000)
            os.kill(wait_for(busy_worker, "the worker to be busy"), signal.SIGKILL)
            self.assertEqual(running.result()["verdict"], "unreadable")
            self.assertIn("crashed", running.result()["error"])
            self.assertEqual(audit(auditor, "sensor-mpe.txt")["verdict"], "discrepancies")

    def test_a_worker_that_died_while_idle_is_replaced(self):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        with Auditor() as auditor:
            audit(auditor, "cover-letter.txt")
            [worker] = workers()
            os.kill(worker, signal.SIGKILL)
            self.assertEqual(audit(auditor, "sensor-mpe.txt")["verdict"], "discrepancies")
