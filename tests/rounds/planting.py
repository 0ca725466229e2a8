"""Copies of a report's text, each with one number made half as large again."""
import math
import re
import subprocess

from figures import last_place
from scoring import plain

COPIES = 4  # of each report
CONSTANTS = re.compile(r"3\.14|104\.|95\.2|2\.15$|1\.64$|12\.5[67]|1\.2566")


def pages_of(path):
    if path.suffix != ".pdf":
        return path.read_text(encoding="utf-8").split("\f")
    return subprocess.run(["pdftotext", "-layout", path, "-"], capture_output=True, text=True).stdout.split("\f")


def raised(stated):
    """None where the digits are too few to show it."""
    text = plain(stated)
    if not re.fullmatch(r"-?\d+\.\d+", text) or abs(float(text)) < 10 * last_place(text):
        return None
    changed = f"{float(text) * 1.5:.{len(text.partition('.')[2])}f}"
    return changed if "." in stated else changed.replace(".", ",")


def worked(how):
    """The value of a label's arithmetic; None if it is not plain arithmetic."""
    if not re.fullmatch(r"([\d\s.+*/()^-]|sqrt|log10|pi)+", how):
        return None
    try:
        return eval(how.replace("^", "**"), {"__builtins__": {}, "sqrt": math.sqrt, "log10": math.log10, "pi": math.pi})
    except (ArithmeticError, SyntaxError, TypeError, ValueError):
        return None


def token(stated):
    return re.compile(rf"(?<![\d.,]){re.escape(stated)}(?![.,]?\d)")


def results(claims):
    return [(claim["page"], claim["stated"]) for claim in claims if claim["status"] == "ok" and not claim.get("repeat")]


def inputs(claims):
    """Those whose change moves a right result by more than a tenth."""
    stated = {claim["stated"].lstrip("-") for claim in claims}
    found = []
    for claim in (claim for claim in claims if claim["status"] == "ok"):
        for number in re.findall(r"\d+\.\d+", claim["how"]):
            if number in stated or CONSTANTS.match(number) or not raised(number):
                continue
            value = worked(token(number).sub(raised(number), claim["how"]))
            least = max(0.1 * abs(claim["recomputed"]), 4 * last_place(plain(claim["stated"])))
            if value is not None and abs(value - claim["recomputed"]) > least:
                found.append((claim["page"], number))
    return list(dict.fromkeys(found))


def copies(path, numbers, random):
    pages = pages_of(path)
    usable = [(page - 1, stated) for page, stated in numbers
              if raised(stated) and len(token(stated).findall(pages[page - 1])) == 1]
    for at, stated in random.sample(usable, min(COPIES, len(usable))):
        yield "\f".join([*pages[:at], token(stated).sub(raised(stated), pages[at]), *pages[at + 1:]])
