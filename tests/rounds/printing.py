"""Prints a round's HTML sources to PDF, each by the program that its name gives."""
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

OFFLINE = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
           "--disable-component-update", "--disable-sync"]


def run(program, *arguments):
    if not shutil.which(program):
        raise SystemExit(f"{program} is not installed; ./test.sh installs it")
    subprocess.run([program, *arguments], capture_output=True, check=True, timeout=300)


def by_chromium(source, pdf, scratch):
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    run("chromium", "--headless", *OFFLINE, *as_root, f"--user-data-dir={scratch}/profile", "--no-pdf-header-footer",
        f"--print-to-pdf={pdf}", source)


def by_libreoffice(source, pdf, scratch):
    run("soffice", f"-env:UserInstallation={(scratch / 'office').as_uri()}", "--headless", "--convert-to",
        "pdf:writer_web_pdf_Export", "--outdir", scratch, source)
    shutil.move(scratch / f"{source.stem}.pdf", pdf)


PRINTERS = {"chromium": by_chromium, "libreoffice": by_libreoffice}


def report_of(folder, name, built):
    """The file to audit. A PDF is printed into `built`, unless it is newer than its source."""
    if not name.endswith(".pdf"):
        return folder / name
    source, = folder.glob(f"{Path(name).stem}.*.html")
    pdf = (built / folder.name / name).resolve()
    if not pdf.exists() or pdf.stat().st_mtime < source.stat().st_mtime:
        pdf.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as scratch:
            PRINTERS[source.suffixes[-2][1:]](source, pdf, Path(scratch))
    return pdf
