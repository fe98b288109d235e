"""HTTP on loopback: the page's files, a stream of frames to each tab, and messages back."""

import secrets
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib.resources import files
from pathlib import PurePath
from socketserver import ThreadingTCPServer

from eden.values.errors import as_eden_error
from eden.view.live.connections import Connections, Tab
from eden.view.live.messages import read_messages
from eden.view.live.transports import as_event, as_websocket_message, websocket_acceptance

LOOPBACK = "127.0.0.1"
LONGEST_BODY = 256 * 1024
MOST_WAITING = 5000
_PATIENCE = 30  # seconds, for a request that has stalled or a connection that is idle
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
    "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Server(ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 64

    def __init__(self, connections: Connections) -> None:
        super().__init__((LOOPBACK, 0), _Handler)
        self.connections = connections
        self.token = secrets.token_urlsafe(18)
        self.port = self.server_address[1]
        self.hosts = (f"{LOOPBACK}:{self.port}", f"localhost:{self.port}")
        self.address = f"http://{self.hosts[0]}/{self.token}/"
        shipped = (files(__package__) / "static").iterdir()
        self.files = {file.name: file.read_bytes() for file in shipped if PurePath(file.name).suffix in _TYPES}
        self._is_open = True
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()

    def _listen(self) -> None:
        """Unlike `serve_forever`, this does not wake to ask whether it should stop."""
        while self._is_open:
            self.handle_request()

    def close(self) -> None:
        self._is_open = False
        with suppress(OSError), socket.create_connection((LOOPBACK, self.port), timeout=1):
            self._listener.join(1)
        self.server_close()
        for tab in self.connections.open_tabs():
            tab.disconnect()

    def handle_error(self, request: object, client_address: object) -> None:
        """Only that request is lost. A browser may go away at any moment, and the listener must go on."""


class _Handler(BaseHTTPRequestHandler):
    server: Server
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    timeout = _PATIENCE

    def log_message(self, format: str, *args: object) -> None:
        """It would be printed over the prompt."""

    def handle_one_request(self) -> None:
        try:
            super().handle_one_request()
        except OSError:
            raise
        except Exception as error:
            self._refuse(HTTPStatus.INTERNAL_SERVER_ERROR, as_eden_error(error).message)

    def do_GET(self) -> None:
        if (route := self._admitted()) is None:
            return
        name = route or "index.html"
        if name == "frames":
            self._stream()
        elif name in self.server.files:
            self._reply(HTTPStatus.OK, self.server.files[name], _TYPES[PurePath(name).suffix])
        else:
            self._refuse(HTTPStatus.NOT_FOUND, "there is no such file")

    def do_POST(self) -> None:
        if (route := self._admitted()) is None:
            return None
        connections, length = self.server.connections, self.headers.get("Content-Length", "")
        if not length.isdecimal():
            return self._refuse(HTTPStatus.LENGTH_REQUIRED, "the request must give its length")
        if len(length) > len(str(LONGEST_BODY)) or int(length) > LONGEST_BODY:
            return self._refuse(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, "that is too much to send at once")
        body = self.rfile.read(int(length))
        if len(body) < int(length):
            return self._refuse(HTTPStatus.BAD_REQUEST, "the request was cut short")
        if (tab := connections.tabs.get(route)) is None:
            return self._refuse(HTTPStatus.NOT_FOUND, "this tab is no longer connected")
        try:
            messages = read_messages(body)
        except ValueError as error:
            return self._refuse(HTTPStatus.BAD_REQUEST, str(error))
        if len(connections.inbox) + len(messages) > MOST_WAITING:
            return self._refuse(HTTPStatus.SERVICE_UNAVAILABLE, "the model is too busy to take more")
        connections.inbox.extend([(tab, message) for message in messages])
        connections.wakeup.wake()
        return self._reply(HTTPStatus.ACCEPTED, b"")

    def _admitted(self) -> str | None:
        """What follows the token in the path, or None if the request has been refused."""
        hosts, origins = self.headers.get_all("Host", []), self.headers.get_all("Origin", [])
        token, slash, route = self.path.partition("?")[0].removeprefix("/").partition("/")
        if len(hosts) != 1 or hosts[0] not in self.server.hosts or origins not in ([], [f"http://{hosts[0]}"]):
            self._refuse(HTTPStatus.FORBIDDEN, "only the page itself may ask")
        elif not (secrets.compare_digest(token.encode(), self.server.token.encode()) and slash):
            self._refuse(HTTPStatus.FORBIDDEN, "use the whole address that eden printed, with its last /")
        else:
            return route
        return None

    def _stream(self) -> None:
        """This thread waits for the browser to go, so that a closed tab is known at once, with no polling."""
        key = self.headers["Sec-WebSocket-Key"] if self.headers.get("Upgrade", "").lower() == "websocket" else None
        connections, tab, route = (
            self.server.connections,
            Tab(wants_heartbeat=bool(key)),
            f"tabs/{secrets.token_hex(8)}",
        )
        self.close_connection = True
        self.connection.settimeout(None)
        if key:
            self.send_response(HTTPStatus.SWITCHING_PROTOCOLS)
            self.send_header("Upgrade", "websocket")
            self.send_header("Connection", "Upgrade")
            self.send_header("Sec-WebSocket-Accept", websocket_acceptance(key))
        else:
            self._begin(HTTPStatus.OK, "text/event-stream")
        self.end_headers()
        tab.send({"tab": route})
        connections.tabs[route] = tab
        wrap = as_websocket_message if key else as_event
        writer = threading.Thread(target=self._write_frames, args=(tab, wrap), daemon=True)
        try:
            writer.start()
            self.connection.recv(1)
        finally:
            del connections.tabs[route]
            tab.disconnect()
            connections.wakeup.wake()

    def _write_frames(self, tab: Tab, wrap: Callable[[bytes], bytes]) -> None:
        with suppress(OSError):
            while (frame := tab.outbox.get()) is not None:
                if tab.is_behind:  # no frame is made for a tab until it has taken the last one
                    self.server.connections.wakeup.wake()
                self.connection.sendall(wrap(frame))
        with suppress(OSError):
            self.connection.shutdown(socket.SHUT_RDWR)

    def _refuse(self, status: HTTPStatus, why: str) -> None:
        self.close_connection = True  # its body may be unread
        self._reply(status, why.encode())

    def _reply(self, status: HTTPStatus, body: bytes, content_type: str = "text/plain") -> None:
        self._begin(status, content_type)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def _begin(self, status: HTTPStatus, content_type: str) -> None:
        self.send_response(status)
        self.send_header("Content-Type", f"{content_type}; charset=utf-8")
        for name, value in _HEADERS.items():
            self.send_header(name, value)
        if self.close_connection:
            self.send_header("Connection", "close")
