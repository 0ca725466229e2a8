"""Installed trees, the Debian package and a fresh clone, each used away from the checkout."""
import re
import shlex
import shutil
import subprocess
import unittest

from support import BUILD, SOURCE, TESTDATA, ScratchCase


class Installation(ScratchCase):
    def setUp(self):
        super().setUp()
        shutil.copy(TESTDATA / "sensor-mpe.pdf", self.scratch / "report.pdf")

    def assert_works(self, prefix):
        """The command audits a PDF and starts its server. The library audits it too, with the worker beside it."""
        self.assert_shows_the_slip(self.run_program(prefix / "bin/rfaudit", "check", "report.pdf", status=1).stdout)
        with subprocess.Popen([prefix / "bin/rfaudit", "serve", "--port", "0", "--no-browser"], text=True,
                              env={"XDG_DATA_HOME": self.scratch}, stdout=subprocess.PIPE) as server:
            address = server.stdout.readline()
            server.terminate()
        self.assertRegex(address, r"http://127.0.0.1:\d+/\?token=")
        [library] = prefix.rglob("librfaudit.so.1")
        example = prefix / "share/doc/rfaudit/examples/audit.py"
        self.assert_shows_the_slip(
            self.run_program("python3", example, "report.pdf", LD_LIBRARY_PATH=library.parent).stdout)

    def install_and_move(self, build=BUILD):
        self.run_program("cmake", "--install", build, "--prefix", self.scratch / "first")
        return (self.scratch / "first").rename(self.scratch / "moved here")

    def test_a_moved_installation_works_and_is_whole(self):
        prefix = self.install_and_move()
        self.assert_works(prefix)
        for name in ["include/rfaudit.h", "share/man/man1/rfaudit.1", "share/bash-completion/completions/rfaudit",
                     "share/rfaudit/rfaudit.oxt", "share/doc/rfaudit/integrations.md"]:
            self.assertTrue((prefix / name).is_file(), name)
        self.assertIn("is not set", self.run_program(prefix / "share/rfaudit/paperless/post-consume").stderr)
        copied = self.run_program(prefix / "bin/rfaudit", "check", "--rules", prefix / "share/rfaudit/rules",
                                  "report.pdf", status=1)
        self.assert_shows_the_slip(copied.stdout)

    def test_pkg_config_finds_the_library(self):
        prefix = self.install_and_move()
        [file] = prefix.rglob("rfaudit.pc")
        flags = self.run_program("pkg-config", "--cflags", "--libs", "rfaudit", PKG_CONFIG_PATH=file.parent).stdout
        self.run_program("cc", prefix / "share/doc/rfaudit/examples/audit.c", *shlex.split(flags), "-o", "audit")
        self.assert_shows_the_slip(self.run_program("./audit", "report.pdf", LD_LIBRARY_PATH=file.parents[1]).stdout)

    def test_cmake_finds_the_library(self):
        prefix = self.install_and_move()
        self.run_program("cmake", "-G", "Ninja", "-S", prefix / "share/doc/rfaudit/examples", "-B", "host",
                         f"-DCMAKE_PREFIX_PATH={prefix}")
        self.run_program("cmake", "--build", "host")
        self.assert_shows_the_slip(self.run_program("host/audit", "report.pdf").stdout)

    def test_the_debian_package_works_and_depends_on_what_it_links(self):
        self.run_program("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.scratch,
                         "-D", "CPACK_PACKAGE_CONTACT=test <test@example.invalid>")
        [package] = self.scratch.glob("rfaudit_*.deb")
        self.run_program("dpkg-deb", "--extract", package, "root")
        self.assert_works(self.scratch / "root/usr")

        depends = self.run_program("dpkg-deb", "--field", package, "Depends").stdout
        binaries = [path for name in ["bin/rfaudit", "librfaudit.so.1", "rfaudit-worker", "rfaudit-serve"]
                    for path in (self.scratch / "root").rglob(name)]
        needed = set(re.findall(r"NEEDED +(\S+)", self.run_program("objdump", "-p", *binaries).stdout))
        self.assertTrue(any("podofo" in name for name in needed))
        owners = self.run_program("dpkg-query", "--search", *(f"*/{name}" for name in needed)).stdout
        provided = {line.rpartition("/")[2] for line in owners.splitlines()
                    if line.partition(":")[0] in re.split(r"[\s,]+", depends)}
        self.assertEqual(provided, needed)
        self.assertIn("libqpdf", depends)  # loaded on demand
        self.assertIn("tesseract-ocr", self.run_program("dpkg-deb", "--field", package, "Recommends").stdout)

    @unittest.skipUnless((SOURCE / ".git").exists(), "this is no git checkout")
    def test_a_clone_builds_runs_and_installs(self):
        """It builds the last commit. ccache has nearly every object already, from the checkout's own build."""
        self.run_program("git", "clone", "--quiet", SOURCE.as_uri(), "clone")
        first_run = self.run_program("clone/run.sh", "check", "--format", "json", "-", status=1,
                                     stdin=(TESTDATA / "sensor-mpe.txt").read_text())
        self.assertRegex(first_run.stdout, r'\A\{"schema"')
        self.assertIn("building", first_run.stderr)
        second_run = self.run_program("clone/run.sh", "check", "report.pdf", status=1)
        self.assert_shows_the_slip(second_run.stdout)
        self.assertEqual(second_run.stderr, "")

        self.run_program("cmake", "--build", "clone/build")
        prefix = self.install_and_move(self.scratch / "clone/build")
        shutil.rmtree(self.scratch / "clone")
        self.assert_works(prefix)
