#!/usr/bin/env python3
"""Audits the reports named on the command line through librfaudit and ctypes, and prints their findings.

The library is found as any other is; LD_LIBRARY_PATH names a folder outside the system's.
"""
import ctypes
import json
import sys
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_void_p
from pathlib import Path
from typing import Any

library = ctypes.CDLL("librfaudit.so.1")
for name, returns, takes in [
    ("rfaudit_auditor_new", c_void_p, [POINTER(c_char_p), POINTER(c_void_p)]),
    ("rfaudit_auditor_free", None, [c_void_p]),
    ("rfaudit_audit_buffer", c_void_p, [c_void_p, c_char_p, c_char_p, c_size_t, c_void_p, POINTER(c_void_p)]),
    ("rfaudit_result_json", c_char_p, [c_void_p]),
    ("rfaudit_result_free", None, [c_void_p]),
    ("rfaudit_error_code", c_int, [c_void_p]),
    ("rfaudit_error_message", c_char_p, [c_void_p]),
    ("rfaudit_error_free", None, [c_void_p]),
]:
    getattr(library, name).restype = returns
    getattr(library, name).argtypes = takes


class AuditError(Exception):
    """Frees one of the library's errors, and keeps its code and message."""

    def __init__(self, error: int) -> None:
        super().__init__(library.rfaudit_error_message(error).decode(errors="replace"))
        self.code: int = library.rfaudit_error_code(error)
        library.rfaudit_error_free(error)


class Auditor:
    """Threads may share one: ctypes releases the interpreter's lock during an audit."""

    def __init__(self, *options: str) -> None:
        self.handle = c_void_p()
        ended_by_null = (c_char_p * (len(options) + 1))(*(option.encode() for option in options))
        if error := library.rfaudit_auditor_new(ended_by_null, byref(self.handle)):
            raise AuditError(error)

    def __enter__(self) -> "Auditor":
        return self

    def __exit__(self, *_: object) -> None:
        library.rfaudit_auditor_free(self.handle)

    def audit(self, name: str, data: bytes, cancellation: c_void_p | None = None) -> Any:
        """The document's part of the JSON result."""
        result = c_void_p()
        label = name.encode(errors="replace")
        if error := library.rfaudit_audit_buffer(self.handle, label, data, len(data), cancellation, byref(result)):
            raise AuditError(error)
        text = library.rfaudit_result_json(result)
        library.rfaudit_result_free(result)
        return json.loads(text)["documents"][0]


if __name__ == "__main__":
    with Auditor("time-limit=60") as auditor:
        for path in sys.argv[1:]:
            document = auditor.audit(path, Path(path).read_bytes())
            print(f"{document['path']}: {document['verdict']}")
            for finding in document["findings"]:
                print(f"  {finding['severity']} on page {finding['page']}: {finding['message']}")
