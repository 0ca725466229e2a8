"""The hook definition, used by the real pre-commit in a laboratory's repository."""
import os
import shutil

from support import BUILD, SOURCE, TESTDATA, ScratchCase


class PreCommit(ScratchCase):
    def in_lab(self, *command, status=0, cwd=None):
        result = self.run_program(*command, status=status, cwd=cwd or self.lab, HOME=self.scratch,
                                  PRE_COMMIT_HOME=self.scratch / "cache", PATH=f"{BUILD}:{os.environ['PATH']}")
        return result.stdout + result.stderr

    def commit(self, status=0, cwd=None):
        self.in_lab("git", "add", "--all", cwd=cwd)
        return self.in_lab("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit",
                           "--message=Add a report", status=status, cwd=cwd)

    def setUp(self):
        super().setUp()
        self.lab, hooks = self.scratch / "lab", self.scratch / "hooks"
        self.in_lab("git", "init", hooks, cwd=self.scratch)
        self.in_lab("git", "init", self.lab, cwd=self.scratch)
        shutil.copy(SOURCE / ".pre-commit-hooks.yaml", hooks)
        self.commit(cwd=hooks)
        revision = self.in_lab("git", "rev-parse", "HEAD", cwd=hooks).strip()
        (self.lab / ".pre-commit-config.yaml").write_text(
            f"repos:\n  - repo: {hooks}\n    rev: '{revision}'\n    hooks:\n      - id: rfaudit\n")
        self.in_lab("pre-commit", "install")

    def test_a_wrong_number_stops_the_commit(self):
        shutil.copy(TESTDATA / "sensor-mpe.pdf", self.lab / "-draft report.PDF")
        output = self.commit(status=1)
        self.assertIn("-draft report.PDF", output)
        self.assert_shows_the_slip(output)

    def test_right_reports_and_other_files_pass(self):
        for name in ["gateway-mpe.docx", "cover-letter.txt"]:
            shutil.copy(TESTDATA / name, self.lab)
        (self.lab / "photo.png").write_bytes(b"\x89PNG\r\n\x1a\n\0")
        self.assertRegex(self.commit(), r"Audit RF-exposure reports\.+Passed")

    def test_empty_and_unrelated_text_files_pass(self):
        files = {"empty.txt": b"", "README.md": b"This repository holds our RF exposure evaluation reports.\n",
                 "todo.txt": b"Redo the MPE calculation for 5 GHz by 3 May.\n", "dump.txt": bytes(range(256)),
                 "settings.txt": b'{"title": "Power density (mW/cm2)", "limit": 1.0}\n'}
        for name, content in files.items():
            (self.lab / name).write_bytes(content)
        self.assertRegex(self.commit(), r"Audit RF-exposure reports\.+Passed")

    def test_a_report_that_cannot_be_read_stops_the_commit(self):
        (self.lab / "report.pdf").write_bytes((TESTDATA / "sensor-mpe.pdf").read_bytes()[:2000])
        self.assertIn("report.pdf: unreadable", self.commit(status=1))
