"""Audits a Writer document as it stands, saved or not, and replaces the comments of an earlier audit."""
from __future__ import annotations

import contextlib
import datetime
import tempfile
from pathlib import Path
from typing import Any, Iterator

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.util import DateTime

import rfaudit_command
from rfaudit_command import CommandError, Remark

from .anchors import Anchors, elements
from .exported import read_paragraphs

AUTHOR = "rfaudit"
MOST_LISTED = 8  # remarks that fit in a message box


def review(document: Any) -> str:
    """Returns the summary. Raises CommandError, and then leaves the document as it was."""
    with tempfile.TemporaryDirectory(prefix="rfaudit-") as folder:
        copy = str(Path(folder) / "document.docx")
        word_format = PropertyValue(Name="FilterName", Value="MS Word 2007 XML")
        document.storeToURL(uno.systemPathToFileUrl(copy), (word_format,))
        result = rfaudit_command.audit(copy)
        if result["verdict"] == "unreadable":
            raise CommandError(rfaudit_command.summary(result))
        exported = read_paragraphs(copy)

    summary, remarks = rfaudit_command.summary(result), rfaudit_command.remarks(result)
    if document.isReadonly():
        return "\n\n".join([summary, *listed(remarks), "The document is read-only, so it got no comments."])
    with one_untracked_step(document):
        remove_comments(document)
        anchors = Anchors(document, exported)
        # All are found first: a comment takes up a position in its paragraph.
        for remark, anchor in [(remark, anchors.find(remark)) for remark in remarks]:
            add_comment(document, anchor, remark.text)
    return f"{summary}\n\nComments added: {len(remarks)}." if remarks else summary


def listed(remarks: list[Remark]) -> list[str]:
    texts = [remark.text.partition("\n")[0] for remark in remarks[:MOST_LISTED]]
    return texts + [f"And {len(remarks) - MOST_LISTED} more."] if len(remarks) > MOST_LISTED else texts


@contextlib.contextmanager
def one_untracked_step(document: Any) -> Iterator[None]:
    """One Undo takes the edits back, and they do not become tracked changes for the author to accept."""
    recording = document.RecordChanges
    if recording:
        document.RecordChanges = False
    document.UndoManager.enterUndoContext("Audit RF exposure")
    try:
        yield
    finally:
        document.UndoManager.leaveUndoContext()
        if recording:
            document.RecordChanges = True


def remove_comments(document: Any) -> None:
    for field in list(elements(document.TextFields)):
        if field.supportsService("com.sun.star.text.textfield.Annotation") and field.Author == AUTHOR:
            field.dispose()


def add_comment(document: Any, anchor: Any, text: str) -> None:
    now = datetime.datetime.now()
    comment = document.createInstance("com.sun.star.text.textfield.Annotation")
    comment.Author = AUTHOR
    comment.Content = text
    comment.DateTimeValue = DateTime(0, now.second, now.minute, now.hour, now.day, now.month, now.year, False)
    # For a comment, "absorbing" the range means spanning it; the text stays.
    anchor.Text.insertTextContent(anchor, comment, not anchor.isCollapsed())
