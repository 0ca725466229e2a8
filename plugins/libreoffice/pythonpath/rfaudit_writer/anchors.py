"""Finds the place in the open document that a remark is about.

rfaudit names a paragraph of the saved copy. Writer counts differently (a deleted paragraph is still there, for one),
so the two are paired by content: the third paragraph that reads "0.1119" there is the third that does here.
"""
from __future__ import annotations

import difflib
import os
import re
import unicodedata
from collections import defaultdict
from typing import Any, Iterator, NamedTuple

from rfaudit_command import Remark

from .exported import Exported


def elements(container: Any) -> Iterator[Any]:
    enumeration = container.createEnumeration()
    while enumeration.hasMoreElements():
        yield enumeration.nextElement()


def essence(text: str) -> str:
    """What both sides agree on: spaces, symbols, hyphens and exponents are stored differently."""
    return re.sub(r"[^\w.,]", "", unicodedata.normalize("NFKC", text))


def occurrences(number: str, text: str) -> list[re.Match[str]]:
    """Where the number stands whole. rfaudit gives every kind of minus sign as a hyphen."""
    pattern = "[-\u2010-\u2015\u2212] ?".join(re.escape(part) for part in number.split("-"))
    return list(re.finditer(rf"(?<![0-9.]){pattern}(?![.,]?[0-9])", text)) if number else []


def agreement(match: re.Match[str], remark: Remark) -> int:
    """How much of the text on either side of a number is what the remark quotes there."""
    before = [essence(text)[::-1] for text in (match.string[:match.start()], remark.before)]
    after = [essence(text) for text in (match.string[match.end():], remark.after)]
    return len(os.path.commonprefix(before)) + len(os.path.commonprefix(after))


def best_agreement(remark: Remark, text: str) -> int:
    return max((agreement(match, remark) for match in occurrences(remark.number, text)), default=-1)


class Content(NamedTuple):
    essence: str
    in_frame: bool


class Paragraph:
    """One of Writer's, with its tracked changes taken as accepted."""

    def __init__(self, paragraph: Any) -> None:
        self.paragraph = paragraph
        self.portions: list[tuple[Any, str]] = []
        deleted = False
        for portion in elements(paragraph):
            if portion.TextPortionType == "Redline" and portion.RedlineType == "Delete":
                deleted = portion.IsStart
            elif not deleted and portion.TextPortionType in ("Text", "TextField") and portion.String:
                self.portions.append((portion, portion.String))
        self.text = "".join(text for _, text in self.portions)

    def position(self, offset: int, is_end: bool) -> Any:
        """The place before the character at `offset`, or for the end of a range, after the one before it."""
        for portion, text in self.portions:
            if offset < len(text) + is_end:
                break
            offset -= len(text)
        if portion.TextPortionType == "TextField":
            return portion.End if is_end else portion.Start
        cursor = portion.Text.createTextCursorByRange(portion.Start)
        cursor.goRight(offset, False)
        return cursor

    def range_of(self, remark: Remark) -> Any:
        """The remark's number, or else the paragraph's start."""
        found = occurrences(remark.number, self.text)
        if not found:
            # A range that ends in a field, a formula or another comment cannot take a comment.
            return self.paragraph.Text.createTextCursorByRange(self.paragraph.Start)
        # Where the quotation does not decide, the last: a result follows its inputs.
        match = max(reversed(found), key=lambda each: agreement(each, remark))
        cursor = self.paragraph.Text.createTextCursorByRange(self.position(match.start(), False))
        cursor.gotoRange(self.position(match.end(), True), True)
        return cursor


def paragraphs_in(text: Any) -> Iterator[Paragraph]:
    for element in elements(text):
        if element.supportsService("com.sun.star.text.TextTable"):
            for name in element.CellNames:
                yield from paragraphs_in(element.getCellByName(name))
        else:
            yield Paragraph(element)


class Anchors:
    def __init__(self, document: Any, exported: list[Exported]) -> None:
        self.document = document
        self.exported = exported
        self.contents = [Content(essence(each.text), each.in_frame) for each in exported]
        self.by_content: dict[Content, list[Paragraph]] = defaultdict(list)
        for text, in_frame in [(document.Text, False), *((frame, True) for frame in document.TextFrames)]:
            for paragraph in paragraphs_in(text):
                self.by_content[Content(essence(paragraph.text), in_frame)].append(paragraph)

    def find(self, remark: Remark) -> Any:
        """A cursor on the remark's number; at the document's start for a remark that has no place."""
        on_line = [index for index, each in enumerate(self.exported) if each.line == remark.line]
        for index in sorted(on_line, key=lambda index: -best_agreement(remark, self.exported[index].text)):
            if twin := self.twin_of(index):
                # Read afresh, since each comment takes up a position in its paragraph.
                return Paragraph(twin.paragraph).range_of(remark)
        start = next(paragraphs_in(self.document.Text)).paragraph
        return start.Text.createTextCursorByRange(start.Start)

    def twin_of(self, index: int) -> Paragraph | None:
        wanted = self.contents[index]
        twins = self.by_content.get(wanted) or self.nearest(wanted)
        rank = self.contents[:index].count(wanted)
        return twins[rank] if rank < len(twins) else None

    def nearest(self, wanted: Content) -> list[Paragraph]:
        """For a paragraph that the export words a little differently, as it may a field."""
        texts = [each.essence for each in self.by_content if each.in_frame == wanted.in_frame]
        close = difflib.get_close_matches(wanted.essence, texts, n=1, cutoff=0.8)
        return self.by_content[Content(close[0], wanted.in_frame)] if close else []
