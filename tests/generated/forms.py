"""Gives a report as a file, with the labels of what the file shows."""
import re
import subprocess

from figures import FIRST_MARK, MARK
from pages import mapped, texts_of
from typeset.docx import as_docx
from typeset.model import Style
from typeset.text import as_text
from wording import term_of

FORMATS = {"txt": "txt", "docx": "docx", "pdf": "pdf", "extracted": "txt"}  # each with its files' suffix
RUN = re.compile(f"({MARK.pattern})\\1*")


def stated(case, figure):
    house, text = case.draft.house, case.ledger.text(figure)
    if house.has("decimal comma", 0):
        return text.replace(".", ",")
    if house.has("thousands marks", 0.05) and not figure.is_input and "." in text:
        return re.sub(r"^(\d+)(\d{3})\.", r"\1,\2.", text) if float(text) < 1e6 else text
    return text


def filled(case, report=None):
    """The report with digits for its marks."""
    figures = case.draft.book.figures
    return mapped(report or case.report, lambda text: MARK.sub(
        lambda mark: stated(case, figures[ord(mark[0]) - FIRST_MARK]), text))


def style_of(house, form):
    rules = {"pdf": ["grid"] * 4 + ["none", "horizontal"], "extracted": ["grid", "grid", "none"], "tabs": ["tabs"],
             "markdown": ["markdown"]}.get(form, ["none"])
    return Style(rules=house.pick("rules", rules), align=house.pick("align", ["centre"] * 3 + ["left", "right"]),
                 vertical=house.pick("vertical", ["middle"] * 3 + ["top", "bottom"]),
                 gap=house.pick("gap", [2, 3, 4, 5]),
                 size=house.pick("size", [8, 8.5, 9]), font=house.pick("font", ["Helvetica", "Times-Roman"]))


def as_pdf(report, style):
    from typeset import pdf  # ReportLab is slow to load, and text needs none of it
    return pdf.as_pdf(report, style)


def misread_words(text, random):
    swaps = {"rn": "m", "m": "rn", "l": "I", "e": "c", "i": "l"}

    def misread(word):
        old = random.choice(list(swaps))
        return word[0].replace(old, swaps[old], 1) if random.random() < 0.05 else word[0]

    return re.sub(r"[A-Za-z]{6,}", misread, text)


# What copying, converting and scanning do to text. None of it touches a figure's digits.
DAMAGE = {
    "flat superscripts": lambda text, random: text.replace("²", "2"),
    "lost symbols": lambda text, random: re.sub("[√π≤λ]", random.choice(["", " ", "\uf0d6"]), text),
    "squeezed columns": lambda text, random: re.sub(" {3,}", "  ", text),
    "single spaces": lambda text, random: re.sub(" +", " ", text),
    "double spacing": lambda text, random: text.replace("\n", "\n\n"),
    "no blank lines": lambda text, random: re.sub("\n+", "\n", text),
    "ragged margins": lambda text, random: "\n".join(" " * random.randrange(3) + line for line in text.split("\n")),
    "no-break spaces": lambda text, random: re.sub(r"(?<=\S) (?=dB|mW|MHz|cm|mm)", "\u00a0", text),
    "misread words": misread_words,
    "carriage returns": lambda text, random: text.replace("\n", "\r\n"),
}
# These leave too little of a long table for anyone to read.
HEAVY_DAMAGE = {
    "cell to a line": lambda text, random: re.sub(r"(?<=\S) {2,}", "\n", text),
    "page to a line": lambda text, random: re.sub(r"[ \r\n]+", " ", text),
}


def as_latex(line):
    """An equation as a converter from PDF to Markdown gives it."""
    name, equals, rest = line.partition(" = ")
    if not re.search("[×·√π]", rest) or not MARK.search(rest) or re.search("[|\t]", line):
        return line
    rest = re.sub(r"√(?:\(((?:[^()]|\([^()]*\))*)\)|([^\s()]+))", r"\\sqrt{\1\2}", rest)
    for sign, command in (("×", "\\times"), ("·", "\\cdot"), ("π", "\\pi "), ("²", "^2"), ("%", "\\%"),
                          ("√", "\\sqrt")):
        rest = rest.replace(sign, command)
    return f"{name}{equals}${rest}$"


def marked_text(case):
    """The text form, each figure being its mark written as often as it has characters."""
    house, figures = case.draft.house, case.draft.book.figures
    form = house.settled["text form"]
    report = mapped(case.report, lambda text: MARK.sub(
        lambda mark: mark[0] * len(stated(case, figures[ord(mark[0]) - FIRST_MARK])), text))
    text = as_text(report, style_of(house, form))
    random = house.random("damage")
    harms = sorted(random.sample(list(DAMAGE), 3), key=list(DAMAGE).index) if form == "damaged" else []
    if harms and len(case.draft.listed) <= 3 and random.random() < 0.3:
        harms = [harm for harm in harms if harm != "single spaces"] + [random.choice(list(HEAVY_DAMAGE))]
    for harm in harms:
        text = (DAMAGE | HEAVY_DAMAGE)[harm](text, random)
    if form in ("tabs", "markdown") and house.has("LaTeX", 0.6):
        text = "\n".join(map(as_latex, text.split("\n")))
    return text, "+".join([form, *harms])


def places_in_text(text):
    line = 1
    for page, page_text in enumerate(text.split("\f"), 1):
        for offset, line_text in enumerate(page_text.split("\n")):
            yield from ((run[1], {"page": page, "line": line + offset}) for run in RUN.finditer(line_text))
        line += page_text.count("\n")


def places_in_report(report):
    return [(mark, {"page": page}) for page, blocks in enumerate(report.pages(), 1)
            for block in blocks for text in texts_of(block) for mark in MARK.findall(text)]


def labels(case, name, form, places):
    claims, inputs = [], []
    for mark, place in places:
        figure = case.draft.book.figures[ord(mark) - FIRST_MARK]
        text = stated(case, figure)
        if figure.is_input:
            inputs.append({**place, "stated": text, "quantity": term_of(figure).role, "unit": figure.unit})
        else:
            claims.append({**place, "stated": text, **case.claims[figure]})
    return {"file": name, "methods": [case.draft.method.subject],
            "stated_conclusion": "does_not_comply" if case.draft.admits else "complies", "conclusion_holds": case.holds,
            "pages": None, "claims": claims, "notes": f"Generated from seed {case.seed}.", "template": case.template,
            "fault": case.fault, "form": form, "inputs": inputs}


def rendered(case, kind):
    """The file's name, its content and its labels."""
    house = case.draft.house
    name = f"{case.seed:05}-{kind}.{FORMATS[kind]}"
    if kind == "txt":
        text, form = marked_text(case)
        content = RUN.sub(lambda run: stated(case, case.draft.book.figures[ord(run[1]) - FIRST_MARK]), text)
        return name, content.encode(), labels(case, name, form, places_in_text(text))
    report = filled(case)
    content = as_docx(report) if kind == "docx" else as_pdf(report, style_of(house, kind))
    if kind == "extracted":
        content = subprocess.run(["pdftotext", "-layout", "-", "-"], input=content, capture_output=True,
                                 check=True).stdout
    return name, content, labels(case, name, kind, places_in_report(case.report))
