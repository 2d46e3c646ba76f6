"""A web server on loopback, which notes what it is asked and can misbehave."""
import gzip
import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit


class Handler(BaseHTTPRequestHandler):
    def send(self, body, status=200, kind="application/json", **headers):
        self.send_response(status)
        for name, value in {"Content-Type": kind, "Content-Length": len(body), **headers}.items():
            self.send_header(name.replace("_", "-"), value)
        self.end_headers()
        self.wfile.write(body)

    def stream(self, piece, pause):
        self.send_response(200)
        self.end_headers()
        while not self.server.released.wait(pause):
            self.wfile.write(piece)

    def answer(self):
        address = urlsplit(self.path)
        query = {name: values[0] for name, values in parse_qs(address.query).items()}
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        with self.server.lock:
            self.server.seen.append(f"{self.command} {self.path}")
            count = len(self.server.seen)
        if address.path == "/held":
            self.server.released.wait()
        if address.path == "/release":
            self.server.released.set()
        match address.path:
            case "/echo":
                self.send(json.dumps([self.command, self.headers["Content-Type"], self.headers["X-Key"], body]).encode())
            case "/say":
                self.send(query.get("body", "").encode(), int(query.get("status", 200)), query.get("kind", "application/json"))
            case "/go":
                self.send(b"", int(query.get("status", 302)), Location=query.get("to", "/go"))
            case "/bomb":
                self.send(gzip.compress(b" " * 5000000), Content_Encoding="gzip")
            case "/endless":
                self.stream(b"x" * 4096, 0)
            case "/trickle":
                self.stream(b"x", 0.02)
            case "/chunks":
                self.wfile.write(b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n")
                for byte in b"3\r\nabc\r\n0\r\n\r\n":
                    self.server.released.wait(0.005)
                    self.wfile.write(bytes([byte]))
            case "/raw":
                self.wfile.write(bytes.fromhex(query["hex"]))
            case "/hang-up":
                pass
            case _:
                self.send(str(count).encode())

    def do_GET(self):
        try:
            self.answer()
        except ConnectionError:
            pass

    do_POST = do_GET

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self, host="127.0.0.1"):
        super().__init__((host, 0), Handler)
        self.seen, self.lock, self.released = [], threading.Lock(), threading.Event()
        self.host = f"{host}:{self.server_port}"
        self.url = f"http://{self.host}"
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    def __exit__(self, *_):
        self.released.set()
        self.shutdown()
        self.server_close()
