"""Audits a Writer document as it stands, saved or not, and replaces the comments of an earlier audit."""
from __future__ import annotations

import datetime
import tempfile
from pathlib import Path
from typing import Any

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
        # Only Writer's own format keeps all that decides what is seen, such as hidden sections.
        copy = str(Path(folder) / "document.odt")
        document.storeToURL(uno.systemPathToFileUrl(copy), (PropertyValue(Name="FilterName", Value="writer8"),))
        result = rfaudit_command.audit(copy)
        if result["verdict"] == "unreadable":
            raise CommandError(rfaudit_command.summary(result))
        exported = read_paragraphs(copy)

    summary, remarks = rfaudit_command.summary(result), rfaudit_command.remarks(result)
    if document.isReadonly():
        return "\n\n".join([summary, *listed(remarks), "The document is read-only, so it got no comments."])
    with OneUntrackedStep(document):
        remove_comments(document)
        anchors = Anchors(document, exported)
        for remark in remarks:
            add_comment(document, anchors.find(remark), remark.text)
    return f"{summary}\n\nComments added: {len(remarks)}." if remarks else summary


def listed(remarks: list[Remark]) -> list[str]:
    texts = [remark.text.partition("\n")[0] for remark in remarks[:MOST_LISTED]]
    return texts + [f"And {len(remarks) - MOST_LISTED} more."] if len(remarks) > MOST_LISTED else texts


class OneUntrackedStep:
    """One Undo takes the edits back, and they do not become tracked changes for the author to accept.

    A class, since contextlib gives a passing exception its traceback, which one from UNO cannot take.
    """

    def __init__(self, document: Any) -> None:
        self.document = document
        self.recording = document.RecordChanges

    def __enter__(self) -> None:
        if self.recording:
            self.document.RecordChanges = False
        self.document.UndoManager.enterUndoContext("Audit RF exposure")

    def __exit__(self, *exception: object) -> None:
        self.document.UndoManager.leaveUndoContext()
        if self.recording:
            self.document.RecordChanges = True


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
