#!/usr/bin/python3
"""Makes the pictures in this folder from testdata/. Needs a build, and the packages of the tests."""
import importlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
REPORTS = ["sensor-mpe.pdf", "gateway-mpe.pdf", "earbuds-sar-exclusion.pdf"]


def audit(scratch: Path) -> None:
    command = [str(ROOT / "build/rfaudit"), "check", *REPORTS, "--all", "--annotate", str(scratch),
               "--format", "html", "--output", str(scratch / "review.html")]
    if subprocess.run(command, cwd=ROOT / "testdata").returncode != 1:
        raise SystemExit("expected the wrong number in sensor-mpe.pdf to be found")


def picture_review_page(scratch: Path) -> None:
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    subprocess.run(["chromium", "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
                    "--disable-component-update", "--hide-scrollbars", f"--user-data-dir={scratch / 'profile'}",
                    *as_root, "--window-size=1120,1760", f"--screenshot={HERE / 'review-page.png'}",
                    (scratch / "review.html").as_uri()], check=True, capture_output=True)


def picture_marked_up_pdf(scratch: Path) -> None:
    subprocess.run(["pdftoppm", "-png", "-singlefile", "-r", "130", "-f", "2", "-H", "620",
                    scratch / "sensor-mpe.annotated.pdf", HERE / "marked-up-pdf"], check=True)


def picture_workbench(scratch: Path) -> None:
    sys.path.insert(0, str(ROOT / "tests/serve"))
    server = importlib.import_module("server").Server(scratch)
    names = ["sensor-mpe.pdf", "gateway-mpe.docx", "recorder-sar-exclusion.pdf", "earbuds-sar-exclusion.pdf"]
    try:
        with importlib.import_module("browser").Browser(1366, 700, 1.5) as page:
            page.open(server.address)
            page.drop({name: (ROOT / "testdata" / name).read_bytes() for name in names})
            page.one("#files b", names[-1])
            page.execute_async_script("arguments[0].decode().then(arguments[1])", page.one("[data-page='2'] img"))
            page.save_screenshot(str(HERE / "workbench.png"))
    finally:
        server.stop()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for step in (audit, picture_review_page, picture_marked_up_pdf, picture_workbench):
            step(Path(folder))
