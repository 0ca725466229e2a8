"""Audits the document that is open in Writer, and comments on it."""
