"""A loopback stand-in for the part of the paperless-ngx REST API that the hook uses, as strict as the real one."""
import json
import re
import threading
from collections import defaultdict
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs, urlsplit

TOKEN = "0123456789abcdef0123456789abcdef01234567"
ROOT = "/paperless"  # a server may live under a path


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        length = int(self.headers.get("Content-Length", 0))
        body = json.loads(self.rfile.read(length)) if length else None
        self.server.requests.append((self.command, self.path))
        if self.server.canned:
            status, answer = self.server.canned
        elif self.headers["Authorization"] != f"Token {TOKEN}":
            status, answer = 401, {"detail": "Invalid token."}
        elif body is not None and self.headers["Content-Type"] != "application/json":
            status, answer = 415, {"detail": "Unsupported media type."}
        else:
            status, answer = self.server.answer(self.command, urlsplit(self.path), body)
        self.send_response(status)
        if status == 302:
            self.send_header("Location", "/elsewhere")
        self.end_headers()
        self.wfile.write(answer if isinstance(answer, bytes) else json.dumps(answer).encode())

    do_POST = do_GET

    def log_message(self, *_):
        pass


class Paperless(HTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}{ROOT}/"
        self.requests = []
        self.canned = None  # a status and a body for every request
        self.roots = {}  # the root document of each version; None for a release that has no versions
        self.unknown = 404, {"detail": "Not found."}
        self.tags = {1: {"id": 1, "name": "inbox"}}
        self.notes = defaultdict(list)
        self.tags_on = defaultdict(lambda: {1})
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def stop(self):
        self.shutdown()
        self.server_close()

    def tag_names(self, document):
        return {self.tags[tag]["name"] for tag in self.tags_on[document]}

    def answer(self, method, url, body):
        path = url.path.removeprefix(f"{ROOT}/api/")
        if (root := re.fullmatch(r"documents/(\d+)/root/", path)) and self.roots is not None:
            return 200, {"root_id": self.roots.get(int(root[1]), int(root[1]))}
        if (notes := re.fullmatch(r"documents/(\d+)/notes/", path)) and int(notes[1]) not in (self.roots or {}):
            if method == "POST":
                self.notes[int(notes[1])].append(body["note"])
            return 200, [{"id": index, "note": note} for index, note in enumerate(self.notes[int(notes[1])])]
        if (method, path) == ("GET", "tags/"):
            start = parse_qs(url.query)["name__istartswith"][0].lower()
            found = [tag for tag in self.tags.values() if tag["name"].lower().startswith(start)]
            return 200, {"count": len(found), "next": None, "previous": None, "results": found}
        if (method, path) == ("POST", "tags/"):
            return self.create_tag(body)
        if (method, path) == ("POST", "documents/bulk_edit/") and body["method"] == "modify_tags":
            return self.modify_tags(body["documents"], **body["parameters"])
        return self.unknown

    def create_tag(self, tag):
        if any(tag["name"] == other["name"] for other in self.tags.values()):
            return 400, {"error": "Object violates owner / name unique constraint"}
        number = len(self.tags) + 1
        self.tags[number] = {"matching_algorithm": 1, **tag, "id": number}
        return 201, self.tags[number]

    def modify_tags(self, documents, add_tags, remove_tags):
        if not {*add_tags, *remove_tags} <= self.tags.keys():
            return 400, {"non_field_errors": ["Some tags don't exist."]}
        for document in documents:
            self.tags_on[document] = (self.tags_on[document] - set(remove_tags)) | set(add_tags)
        return 200, {"result": "OK"}
