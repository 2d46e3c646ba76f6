#!/usr/bin/env python3
"""The outside world of the load balancer example. It listens only on this computer.

    python3 load-balancer-server.py [PORT]

GET /rate?minute=30 gives {"rate": requests a minute}. POST /servers takes {"minute": 30, "servers": 4}.
"""
import json
import math
import sys
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

DEFAULT_PORT = 8642
LONGEST_BODY = 1000


def rate_at(minute: float) -> float:
    """Steady traffic, with a rush around the end of the second hour."""
    return round(20 + 50 * math.exp(-(((minute - 120) / 30) ** 2)), 1)


class Handler(BaseHTTPRequestHandler):
    def reply(self, status: HTTPStatus, value: dict[str, object]) -> None:
        body = json.dumps(value).encode()
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def do_GET(self) -> None:
        address = urlsplit(self.path)
        if address.path != "/rate":
            return self.reply(HTTPStatus.NOT_FOUND, {"error": "There is only /rate."})
        try:
            rate = rate_at(float(parse_qs(address.query)["minute"][0]))
        except (KeyError, ValueError, OverflowError):
            return self.reply(HTTPStatus.BAD_REQUEST, {"error": "Give a number, as in /rate?minute=30."})
        self.reply(HTTPStatus.OK, {"rate": rate})

    def do_POST(self) -> None:
        if self.path != "/servers":
            return self.reply(HTTPStatus.NOT_FOUND, {"error": "There is only /servers."})
        try:
            length = min(max(int(self.headers.get("Content-Length", 0)), 0), LONGEST_BODY)
            order = json.loads(self.rfile.read(length))
            minute, servers = float(order["minute"]), int(order["servers"])
        except (KeyError, ValueError, TypeError, OverflowError):
            return self.reply(HTTPStatus.BAD_REQUEST, {"error": "Send a minute and a number of servers."})
        print(f"minute {minute:g}: {servers} servers", flush=True)
        self.reply(HTTPStatus.OK, {"servers": servers})

    def log_message(self, format: str, *args: object) -> None:
        """The orders are news enough."""


def main() -> None:
    try:
        server = ThreadingHTTPServer(("127.0.0.1", int(sys.argv[1]) if len(sys.argv) > 1 else DEFAULT_PORT), Handler)
    except (OSError, ValueError, OverflowError) as error:
        sys.exit(f"Cannot listen: {error}. Give a free port, and set the model's “port” to it.")
    print(f"Listening on http://127.0.0.1:{server.server_port}", flush=True)
    try:
        server.serve_forever()
    except KeyboardInterrupt:
        server.server_close()


if __name__ == "__main__":
    main()
