"""The services outside AWS, on loopback: WeChat, and a mail server with TLS."""

import email
import email.policy
import json
import logging
import ssl
import threading
from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any
from urllib.parse import parse_qsl, urlsplit

import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from .tools import WORK, free_port

WECHAT_APP = "wx0123456789abcdef"
SECRET = "0123456789abcdef0123456789abcdef"


class Wechat(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        url = urlsplit(self.path)
        query = dict(parse_qsl(url.query))
        known = (url.path, query.get("appid"), query.get("secret")) == ("/sns/jscode2session", WECHAT_APP, SECRET)
        person = {"openid": "open-ann", "unionid": "union-ann", "session_key": "AAAAAAAAAAAAAAAAAAAAAA=="}
        reply = person if known and query["js_code"].startswith("ann") else {"errcode": 40029}
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps(reply).encode())

    def log_message(self, *_: Any) -> None:
        """Keeps the terminal for the steps."""


def wechat(running: ExitStack) -> str:
    server = ThreadingHTTPServer(("127.0.0.1", 0), Wechat)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    running.callback(server.shutdown)
    return f"http://127.0.0.1:{server.server_port}"


class Authority:
    """Signs the mail server's certificate. A program trusts it when SSL_CERT_FILE names `file`."""

    def __init__(self, name: str = "authority") -> None:
        authority = trustme.CA()
        self.file = WORK / f"{name}.pem"
        authority.cert_pem.write_to_path(str(self.file))
        self.server = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        authority.issue_cert("127.0.0.1").configure_cert(self.server)


class MailServer:
    def __init__(self, running: ExitStack, authority: Authority, security: str) -> None:
        # One step has a client refuse the certificate, which the server would print as a fault.
        logging.getLogger("mail.log").disabled = True
        self.mails: list[Any] = []
        port = free_port()
        tls: dict[str, Any] = {"tls_context": authority.server, "require_starttls": True}
        if security == "tls":
            tls = {"ssl_context": authority.server, "auth_require_tls": False}
        controller = Controller(
            self, "127.0.0.1", port, server_hostname="127.0.0.1", authenticator=self.authenticate, **tls
        )
        controller.start()
        running.callback(controller.stop)
        self.settings = (
            f"smtp = {{ host = '127.0.0.1', port = {port}, security = '{security}', "
            f"username = 'door', password = '{SECRET}' }}\n"
        )

    def authenticate(self, _server: Any, _session: Any, _envelope: Any, _mechanism: str, given: Any) -> AuthResult:
        return AuthResult(success=(given.login, given.password) == (b"door", SECRET.encode()), handled=False)

    async def handle_DATA(self, _server: Any, session: Any, envelope: Any) -> str:
        if not session.authenticated:
            return "530 sign in first"
        self.mails.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 accepted"
