"""Starts the built server, and asks it things. Every answer is held against docs/openapi.json."""
import http.client
import json
import os
import re
import socket
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from urllib.parse import urlsplit

import jsonschema

ROOT = Path(__file__).resolve().parents[2]
TESTDATA = ROOT / "testdata"
RFAUDIT = Path(os.environ.get("RFAUDIT_BUILD", ROOT / "build")).resolve() / "rfaudit"
SENSOR = TESTDATA / "sensor-mpe.pdf"
OPENAPI = json.loads((ROOT / "docs/openapi.json").read_text())
RESULT_SCHEMA = json.loads((ROOT / "docs/rfaudit.schema.json").read_text())
REFUSALS = {401, 403, 408, 413, 500, 503}


def validate(value, schema):
    whole = RESULT_SCHEMA if schema == {"$ref": "rfaudit.schema.json"} else {
        **schema, "components": OPENAPI["components"]}
    jsonschema.Draft202012Validator(whole).validate(value)


def operation_of(method, path):
    for pattern, item in OPENAPI["paths"].items():
        if re.fullmatch(re.sub(r"\{\w+\}", "[^/]*", pattern), urlsplit(path).path):
            return item.get(method.lower())
    return None


def hold_to_description(operation, sent, answer):
    responses = operation["responses"]
    described = responses.get(str(
        answer.status)) or responses["default" if answer.status in REFUSALS else answer.status]
    if "$ref" in described:
        described = OPENAPI["components"]["responses"][described["$ref"].rpartition("/")[2]]
    content = described["content"][answer.headers["Content-Type"].partition(";")[0]]
    if "schema" in content:
        validate(answer.json, content["schema"])
    if answer.status < 300 and isinstance(sent, dict):
        validate(sent, operation["requestBody"]["content"]["application/json"]["schema"])


class Server:
    def __init__(self, folder, *options, **environment):
        self.process = subprocess.Popen([RFAUDIT, "serve", "--port", "0", *map(str, options)], cwd=folder,
                                        stdout=subprocess.PIPE, text=True, stdin=subprocess.DEVNULL, env={
                                            "PATH": os.environ["PATH"], "XDG_DATA_HOME": str(folder / "data"), "TMPDIR":
                                            str(folder), **environment})
        self.address = self.process.stdout.readline().rstrip("\n")
        parts = urlsplit(self.address)
        self.host, self.port, self.token = parts.hostname, parts.port, parts.query.removeprefix("token=")
        self.used = set()

    def stop(self, signal=15):
        self.process.send_signal(signal)
        self.process.stdout.close()
        return self.process.wait(20)

    def connect(self):
        return http.client.HTTPConnection(self.host, self.port, timeout=60)

    def send(self, connection, method, path, body=None, headers=()):
        headers = {"Authorization": f"Bearer {self.token}", **dict(headers)}
        connection.request(method, path, json.dumps(body) if isinstance(body, dict) else body,
                           {name: value for name, value in headers.items() if value is not None})

    def ask(self, method, path, body=None, headers=()):
        connection = self.connect()
        self.send(connection, method, path, body, headers)
        answer = answer_on(connection)
        connection.close()
        if operation := operation_of(method, path):
            hold_to_description(operation, body, answer)
            self.used |= {operation["operationId"]} if answer.status < 300 else set()
        return answer

    def api(self, method, path, body=None):
        """The JSON, or else the bytes, of a request that must succeed."""
        answer = self.ask(method, "/api/v1/" + path, body)
        assert answer.status < 300, (answer.status, answer.body)
        return answer.body if answer.json is None else answer.json

    def begin(self, *lines):
        """A socket on which a check has been started by hand."""
        link = socket.create_connection((self.host, self.port), timeout=30)
        head = ["POST /api/v1/check HTTP/1.1", f"Host: {self.host}:{self.port}", f"Authorization: Bearer {self.token}"]
        link.sendall("".join(line + "\r\n" for line in [*head, *lines]).encode())
        return link

    def workers(self):
        found = subprocess.run(["pgrep", "--parent", str(self.process.pid)], capture_output=True, text=True)
        return [int(pid) for pid in found.stdout.split()]


def answer_on(connection):
    answer = connection.getresponse()
    answer.body = answer.read()
    answer.json = json.loads(answer.body) if answer.headers["Content-Type"] == "application/json" else None
    return answer


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


class ServerTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.data = self.folder / "data/rfaudit"

    def start(self, *options, **environment):
        self.server = Server(self.folder, *options, **environment)
        self.addCleanup(self.server.stop)
        self.api = self.server.api
        return self.server

    def command(self, *arguments, **environment):
        return subprocess.run([RFAUDIT, *arguments], cwd=self.folder, capture_output=True, timeout=60,
                              env={**os.environ, "XDG_DATA_HOME": str(self.folder / "data"), **environment})

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def wait_until(self, condition):
        for _ in range(1200):
            if found := condition():
                return found
            time.sleep(0.025)
        self.fail("it did not happen")

    def with_ocr_that(self, script):
        """The environment in which a scan's worker runs this script instead of the OCR programs."""
        for program in ["pdftoppm", "tesseract"]:
            self.write("bin/" + program, f"#!/bin/sh\n{script}\n").chmod(0o755)
        return {"PATH": str(self.folder / "bin")}

    def with_endless_ocr(self):
        return self.with_ocr_that(f"echo $$ >> {self.folder}/reading; exec /bin/sleep 100")

    def endless_readers(self):
        noted = self.folder / "reading"
        return [pid for pid in noted.read_text().split() if is_running(pid)] if noted.exists() else []
