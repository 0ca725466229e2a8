#!/usr/bin/python3
"""Writes generated reports to a folder, each with its labels. A seed always gives the same report."""
import argparse
import json
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[2] / "testdata"))
from compose import generate  # noqa: E402
from forms import FORMATS, rendered  # noqa: E402


def seed_range(text):
    first, _, last = text.partition("-")
    seeds = range(int(first), int(last or first) + 1)
    if not seeds:
        raise argparse.ArgumentTypeError(f"{text} holds no seed")
    return seeds


def format_list(text):
    if unknown := set(text.split(",")) - set(FORMATS):
        raise argparse.ArgumentTypeError(f"no such format: {', '.join(sorted(unknown))}")
    return text.split(",")


def labels_text(labels):
    """JSON with one claim or input to a line."""
    def member(value):
        is_table = isinstance(value, list) and value and isinstance(value[0], dict)
        rows = [json.dumps(each, ensure_ascii=False) for each in (value if is_table else [value])]
        return "[\n  " + ",\n  ".join(rows) + "\n ]" if is_table else rows[0]

    return "{\n" + ",\n".join(f' "{key}": {member(value)}' for key, value in labels.items()) + "\n}\n"


def write(folder, case, kind):
    """Writes one form of a report, and gives its labels."""
    name, content, labels = rendered(case, kind)
    (folder / name).write_bytes(content)
    (folder / name).with_suffix(".labels.json").write_text(labels_text(labels), encoding="utf-8")
    return labels


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seeds", type=seed_range, required=True, metavar="FIRST-LAST")
    parser.add_argument("--formats", type=format_list, default=["txt"], metavar="LIST",
                        help="of txt, docx, pdf and extracted (the PDF through pdftotext); txt unless given")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    for seed in options.seeds:
        case = generate(seed)
        for kind in options.formats:
            write(options.folder, case, kind)


if __name__ == "__main__":
    main()
