"""The paragraphs of the Word copy that rfaudit was given, counted as it counts them for a finding's "line"."""
from __future__ import annotations

import zipfile
from typing import Iterator, NamedTuple
from xml.etree.ElementTree import Element, fromstring

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"  # a second copy, for old readers


class Exported(NamedTuple):
    line: int  # in a text box, that of the paragraph where the box is anchored
    text: str
    in_frame: bool


def _text(element: Element) -> str:
    if element.tag == W + "t":
        return element.text or ""
    left_out = (W + "del", W + "moveFrom", W + "txbxContent")
    return "".join(_text(child) for child in element if child.tag not in left_out)


def _outermost_paragraphs(parent: Element) -> Iterator[Element]:
    for child in parent:
        if child.tag == W + "p":
            yield child
        elif child.tag != FALLBACK:
            yield from _outermost_paragraphs(child)


def read_paragraphs(path: str) -> list[Exported]:
    with zipfile.ZipFile(path) as package:
        document = fromstring(package.read("word/document.xml"))
    paragraphs = []
    for line, paragraph in enumerate(_outermost_paragraphs(document), 1):
        paragraphs.append(Exported(line, _text(paragraph), False))
        paragraphs += [Exported(line, _text(framed), True) for framed in _outermost_paragraphs(paragraph)]
    return paragraphs
