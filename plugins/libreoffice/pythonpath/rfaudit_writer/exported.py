"""The paragraphs of the OpenDocument copy that rfaudit was given, counted as it counts them for a finding's "line"."""
from __future__ import annotations

import zipfile
from typing import Iterator, NamedTuple
from xml.etree.ElementTree import Element, fromstring

ODF = "{urn:oasis:names:tc:opendocument:xmlns:"
TEXT, DRAW = ODF + "text:1.0}", ODF + "drawing:1.0}"
PARAGRAPHS = (TEXT + "p", TEXT + "h")
SPACES = (TEXT + "s", TEXT + "tab", TEXT + "line-break")
ASIDES = (TEXT + "tracked-changes", TEXT + "note", ODF + "office:1.0}forms", ODF + "office:1.0}annotation",
          ODF + "table:1.0}covered-table-cell")


class Exported(NamedTuple):
    line: int  # in a frame, that of the paragraph where the frame is anchored
    text: str
    in_frame: bool


def _is_drawing(element: Element) -> bool:
    return element.tag.startswith(DRAW)


def _text(element: Element) -> str:
    if element.tag in ASIDES or _is_drawing(element):
        return ""
    own = " " if element.tag in SPACES else element.text or ""
    return own + "".join(_text(child) + (child.tail or "") for child in element)


def _paragraphs(parent: Element, in_frame: bool) -> Iterator[tuple[Element, bool]]:
    for child in parent:
        if child.tag in PARAGRAPHS:
            yield child, in_frame
        if child.tag not in ASIDES:
            yield from _paragraphs(child, in_frame or _is_drawing(child))


def read_paragraphs(path: str) -> list[Exported]:
    with zipfile.ZipFile(path) as package:
        content = fromstring(package.read("content.xml"))
    paragraphs = []
    line = 0
    for paragraph, in_frame in _paragraphs(content, False):
        line += not in_frame
        paragraphs.append(Exported(line, _text(paragraph), in_frame))
    return paragraphs
