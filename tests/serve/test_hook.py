"""The HTTP hook: its results, who may use it, its limits, and what it outlives."""
import json
import math
import re
import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from reports import scan, zipped
from server import OPENAPI, ROOT, SENSOR, TESTDATA, ServerTest, answer_on, is_running

CHECK = "/api/v1/check"
OPERATIONS = [
    (method.upper(), path) for path, item in OPENAPI["paths"].items() for method in item if method != "parameters"]


def everything_on(link):
    with link, link.makefile("rb") as stream:
        return stream.read().decode()


class Results(ServerTest):
    def test_it_returns_what_the_command_prints(self):
        self.start()
        self.assertRegex(self.server.address, r"\Ahttp://127\.0\.0\.1:\d+/\?token=[0-9a-f]{32}\Z")
        files = {
            "a.pdf": SENSOR.read_bytes(), "b c.docx": (TESTDATA / "gateway-mpe.docx").read_bytes(), "empty.pdf": b"",
            "broken.pdf": b"%PDF-1.4 no more", "both.zip": zipped({"in/a.pdf": SENSOR.read_bytes(), "x.bin": b"\0\1"})}
        formats = OPENAPI["paths"][CHECK]["post"]["parameters"][1]["schema"]["enum"]
        offered = re.search(r"--format (\S+)", self.command("check", "--help").stdout.decode())[1]
        self.assertEqual(set(formats), set(offered.split("|")))
        for name, form in [*((name, "json") for name in files), *(("a.pdf", form) for form in formats)]:
            with self.subTest(name=name, format=form):
                self.write(name, files[name])
                answer = self.server.ask("POST", f"{CHECK}?name={name.replace(' ', '%20')}&format={form}", files[name])
                self.assertEqual(answer.body.decode(), self.command("check", name, "--format", form).stdout.decode())
        self.assertEqual(self.server.ask("POST", CHECK + "?format=xml", b"x").status, 400)

    def test_a_name_is_never_a_path(self):
        self.start()
        (document,) = self.api("POST", f"check?name={SENSOR}", b"")["documents"]
        self.assertEqual((document["verdict"], document["error"]), ("unreadable", "the file is empty"))
        self.write("data/rfaudit/kept.toml", "format = 1")
        for path in ["templates/..%2Fkept", "templates/../kept"]:
            self.assertEqual(self.server.ask("DELETE", "/api/v1/" + path).status, 404)
        self.assertTrue((self.data / "kept.toml").exists())

    def test_twenty_clients_get_the_right_results_for_500_documents_with_flat_memory(self):
        self.start("--jobs", 2)
        sensor = SENSOR.read_bytes()

        def density(number):
            return (10 + number) * 2 / (4 * math.pi * 20**2)

        def made(number):
            stated = density(number) * (10 if number % 3 == 0 else 1)
            return (f"RF exposure evaluation under 47 CFR 1.1310\n\n"
                    f"Mode   Frequency (MHz)   Power (mW)   Gain (numeric)   Distance (cm)   Power density (mW/cm2)\n"
                    f"WLAN   2437              {10 + number:<13.2f}2.000            20              {stated:.5f}\n\n"
                    f"The device complies.\n").encode()

        def client(numbers):
            connection = self.server.connect()
            for number in numbers:
                is_pdf = number % 2 == 1
                self.server.send(connection, "POST", f"{CHECK}?name={number}", sensor if is_pdf else made(number))
                (document,) = answer_on(connection).json["documents"]
                wrong = [claim["stated"] for claim in document["claims"] if claim["status"] == "wrong"]
                self.assertEqual(document["path"], str(number))
                self.assertEqual(wrong, ["0.1119"] if is_pdf else [f"{density(number) * 10:.5f}"] * (number % 3 == 0))
                if not is_pdf:
                    self.assertAlmostEqual(document["exposures"][0]["recomputed"], density(number))
            connection.close()

        def megabytes_after(first, last):
            with ThreadPoolExecutor(20) as clients:
                list(clients.map(client, [range(first + at, last, 20) for at in range(20)]))
            processes = [self.server.process.pid, *self.server.workers()]
            self.assertEqual(len(processes), 3)
            return sum(
                int(re.search(r"RssAnon:\s+(\d+)",
                              Path(f"/proc/{pid}/status").read_text())[1]) for pid in processes) / 1024

        warm = megabytes_after(0, 100)
        self.assertLess(megabytes_after(100, 500) - warm, 4)

    def test_a_crash_costs_only_its_own_request(self):
        self.start(**self.with_ocr_that("kill -SEGV $PPID"))
        with ThreadPoolExecutor(3) as clients:
            results = list(clients.map(lambda body: self.api("POST", "check", body)["documents"][0],
                                       [SENSOR.read_bytes(), scan(), SENSOR.read_bytes()] * 2))
        self.assertEqual([each["verdict"] for each in results], ["discrepancies", "unreadable", "discrepancies"] * 2)
        self.assertIn("Segmentation fault", results[1]["error"])


class Access(ServerTest):
    def test_the_routes_are_those_described_and_each_needs_the_token(self):
        self.start()
        in_code = re.findall(r'\{"([A-Z]+)",\s+"(/[^"]*)"', (ROOT / "plugins/serve/routes.cpp").read_text())
        self.assertEqual(sorted(in_code), sorted(OPERATIONS))
        for method, path in [*OPERATIONS, ("GET", "/elsewhere")]:
            for credentials in [None, "Bearer " + "0" * 32, f"Bearer {self.server.token}0", self.server.token]:
                self.assertEqual(self.server.ask(method, path, headers={"Authorization": credentials}).status, 401)
            if path != "/":
                in_query = self.server.ask(method, f"{path}?token={self.server.token}", headers={"Authorization": None})
                self.assertEqual(in_query.status, 401)
        self.assertEqual(self.server.ask("GET", "/elsewhere").status, 404)
        self.assertEqual(self.server.ask("GET", CHECK).headers["Allow"], "POST")

    def test_foreign_hosts_and_origins_are_refused(self):
        port = self.start("--public-url", "https://audit.example:443/").port
        for headers, status in [({"Host": f"localhost:{port}", "Origin": f"http://localhost:{port}"}, 200),
                                ({"Host": "Audit.example", "Origin": "https://audit.example"}, 200),
                                ({"Host": f"other.example:{port}"}, 403), ({"Host": f"127.0.0.1.example:{port}"}, 403),
                                ({"Host": "127.0.0.1:1"}, 403), ({"Host": ""}, 403), ({"Origin": "null"}, 403),
                                ({"Origin": ""}, 403), ({"Origin": "http://audit.example"}, 403),
                                ({"Origin": "http://127.0.0.1:1"}, 403)]:
            with self.subTest(headers):
                self.assertEqual(self.server.ask("GET", "/api/v1/templates", headers=headers).status, status)

    def test_the_page_allows_only_its_own_script_and_nothing_is_cached(self):
        self.start()
        page = self.server.ask("GET", f"/?token={self.server.token}", headers={"Authorization": None})
        self.assertRegex(page.headers["Content-Security-Policy"], r"\Adefault-src 'none'; script-src 'sha256-[^ ]+';")
        self.assertNotRegex(page.headers["Content-Security-Policy"], r"unsafe|\*|http")
        result = self.server.ask("POST", CHECK + "?format=html", b"text")
        self.assertIn("sandbox", result.headers["Content-Security-Policy"])
        self.assertEqual({page.headers["Cache-Control"], result.headers["Cache-Control"]}, {"no-store"})

    def test_it_listens_only_where_it_is_told(self):
        def listening(server):
            rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()[1:]]
            return [row[1][:8] for row in rows if row[3] == "0A" and int(row[1][9:], 16) == server.port]
        self.assertEqual(listening(self.start()), ["0100007F"])
        self.assertEqual(listening(self.start("--listen", "127.0.0.2", RFAUDIT_TOKEN="a-token-of-our-own")),
                         ["0200007F"])
        self.assertEqual(self.server.address, f"http://127.0.0.2:{self.server.port}/?token=a-token-of-our-own")
        self.assertEqual(self.api("GET", "templates"), [])

    def test_a_wrong_call_is_explained(self):
        port = str(self.start().port)
        for arguments, environment, message in [(["--port", port], {}, "--port 0 picks a free one"),
                                                (["--port", "70000"], {}, "--port"),
                                                (["--listen", "127.0.0.1:80"], {}, "is no IP address"),
                                                (["--public-url", "audit.example/x"], {}, "a scheme and a host"),
                                                (["--rules", "missing.toml"], {}, "missing.toml"),
                                                ([], {"RFAUDIT_TOKEN": "short"}, "RFAUDIT_TOKEN must be")]:
            done = self.command("serve", "--no-browser", *arguments, **environment)
            self.assertEqual((done.returncode, done.stdout), (2, b""))
            self.assertIn(message, done.stderr.decode())

    def test_the_browser_is_led_to_the_address_by_a_private_file(self):
        self.write("bin/xdg-open", f'#!/bin/sh\necho "$1" >> {self.folder}/opened\n').chmod(0o755)
        desktop = {"PATH": str(self.folder / "bin"), "DISPLAY": ":none", "XDG_RUNTIME_DIR": str(self.folder)}
        self.start("--no-browser", **desktop).stop()
        self.start(**desktop)
        self.wait_until(lambda: (self.folder / "opened").exists() and (self.folder / "opened").read_text())
        (link,) = map(Path, (self.folder / "opened").read_text().split())
        self.assertIn(self.server.address, link.read_text())
        self.assertEqual(link.stat().st_mode & 0o777, 0o600)
        self.assertEqual((self.server.stop(), link.exists()), (0, False))


class Limits(ServerTest):
    def test_a_body_over_the_limit_is_refused(self):
        self.start("--body-limit", 1)
        self.assertIn(" 413 ", everything_on(self.server.begin(f"Content-Length: {1 << 40}", "")))
        for body in [b"x" * (8 << 20), iter([b"x" * (1 << 19)] * 8)]:
            self.assertIn("1048576 bytes", self.server.ask("POST", CHECK, body).json["error"])
        self.assertEqual(self.server.ask("POST", CHECK, iter([b"\0" * (1 << 19)] * 2)).status, 200)

    def test_a_silent_or_dripping_client_is_told_so_and_holds_no_one_up(self):
        self.start("--client-timeout", 1)
        idle = socket.create_connection((self.server.host, self.server.port), timeout=30)
        in_headers, dripping = self.server.begin(), self.server.begin("Content-Length: 1000", "")
        self.assertEqual(self.server.ask("POST", CHECK, SENSOR.read_bytes()).status, 200)
        dripping.setblocking(False)
        for _ in range(200):
            try:
                self.assertIn(b" 408 ", dripping.recv(4000))
                break
            except BlockingIOError:
                dripping.send(b"x")
                time.sleep(0.15)
        else:
            self.fail("it may drip for ever")
        dripping.close()
        self.assertIn("the request paused for 1 s", everything_on(in_headers))
        self.assertEqual(everything_on(idle), "")

    def test_a_full_queue_refuses_at_once_and_a_client_that_leaves_frees_its_place(self):
        self.start("--jobs", 1, "--queue", 2, **self.with_endless_ocr())
        slow = self.server.connect()
        self.server.send(slow, "POST", CHECK, scan())
        self.wait_until(self.endless_readers)
        waiting = self.server.begin("Content-Length: 4", "Expect: 100-continue", "Connection: close", "")
        self.assertIn(b" 100 ", waiting.recv(100))
        waiting.sendall(b"text")
        refused = self.server.ask("POST", CHECK, b"text")
        self.assertEqual((refused.status, refused.headers["Retry-After"]), (503, "1"))
        slow.close()
        self.assertEqual(json.loads(everything_on(waiting).partition("\r\n\r\n")[2])["summary"]["documents"], 1)
        self.wait_until(lambda: not self.endless_readers())

    def test_too_many_connections_are_told_so(self):
        self.start()
        links = [self.enterContext(socket.create_connection((self.server.host, self.server.port))) for _ in range(256)]
        self.assertIn("connections", self.server.ask("GET", "/api/v1/templates").json["error"])
        for link in links:
            link.close()
        self.wait_until(lambda: self.server.ask("GET", "/api/v1/templates").status == 200)

    def test_no_worker_outlives_the_server(self):
        for stop, status in [(signal.SIGINT, 0), (signal.SIGKILL, -signal.SIGKILL)]:
            self.start(**self.with_endless_ocr())
            slow = self.server.connect()
            self.server.send(slow, "POST", CHECK, scan())
            self.wait_until(self.endless_readers)
            workers = self.server.workers()
            self.assertEqual(self.server.stop(stop), status)
            self.wait_until(lambda: not self.endless_readers() and not any(map(is_running, workers)))
            slow.close()
