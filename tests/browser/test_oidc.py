"""Authlib, given only the issuer and a client id, with the person in a real browser."""

import secrets
import threading
from collections.abc import Iterator
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from queue import Queue
from typing import Any
from urllib.parse import parse_qs, urlencode

import pytest
from authlib.integrations.base_client import BaseApp, FrameworkIntegration, OAuth2Mixin, OAuthError, OpenIDMixin
from authlib.integrations.requests_client import OAuth2Session
from playwright.sync_api import expect
from requests import HTTPError
from service import UNHURRIED
from visitor import Serve, Visit, Visitor

EMAIL = "ann@example.com"
SECRET = "thirty-two-characters-of-a-secret"
SETTINGS = f"""{UNHURRIED}
[[oidc.clients]]
id = "public"
redirect_uris = ["http://127.0.0.1/callback"]
post_logout_redirect_uris = ["http://127.0.0.1/bye"]

[[oidc.clients]]
id = "confidential"
secret = "{SECRET}"
redirect_uris = ["http://127.0.0.1/callback"]
post_logout_redirect_uris = ["http://127.0.0.1/bye"]
"""


class App(OAuth2Mixin, OpenIDMixin, BaseApp):
    """What Authlib's Flask and Django clients are made of."""

    client_cls = OAuth2Session


class Site:
    """The app's web server, which notes the parameters that browsers bring it."""

    def __init__(self) -> None:
        arrivals: Queue[str] = Queue()

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                self.answer(self.path.partition("?")[2])

            def do_POST(self) -> None:
                self.answer(self.rfile.read(int(self.headers["Content-Length"])).decode())

            def answer(self, parameters: str) -> None:
                if self.path != "/favicon.ico":
                    arrivals.put(parameters)
                self.send_response(200)
                self.end_headers()

        self.arrivals = arrivals
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server.server_port}"

    def receives(self, visitor: Visitor, path: str) -> dict[str, str]:
        visitor.is_at(path)
        return {name: value for name, [value] in parse_qs(self.arrivals.get_nowait()).items()}


@pytest.fixture
def site(monkeypatch: pytest.MonkeyPatch) -> Iterator[Site]:
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    site = Site()
    threading.Thread(target=site.server.serve_forever).start()
    yield site
    site.server.shutdown()
    site.server.server_close()


def stock_client(issuer: str, client_id: str, secret: str | None = None) -> Any:
    return App(
        FrameworkIntegration("menshen"),
        client_id=client_id,
        client_secret=secret,
        server_metadata_url=f"{issuer}/.well-known/openid-configuration",
        client_kwargs={"scope": "openid email profile offline_access", "code_challenge_method": "S256"},
    )


def finish(app: Any, site: Site, visitor: Visitor, request: dict[str, str]) -> Any:
    """Takes the browser's answer, and gives the tokens with the ID token's verified claims."""
    answer = site.receives(visitor, "/callback")
    assert answer["state"] == request["state"]
    tokens = app.fetch_access_token(f"{site.url}/callback", code=answer["code"], code_verifier=request["code_verifier"])
    return tokens, app.parse_id_token(tokens, request["nonce"])


@pytest.mark.parametrize(("client_id", "secret"), [("public", None), ("confidential", SECRET)])
def test_authlib_signs_in_refreshes_reads_userinfo_and_signs_out(
    serve: Serve, visit: Visit, site: Site, client_id: str, secret: str | None
) -> None:
    visitor = visit(serve(SETTINGS))
    user = visitor.service.register(EMAIL)["user"]
    app = stock_client(visitor.service.url, client_id, secret)

    request = app.create_authorization_url(f"{site.url}/callback")
    visitor.page.goto(request["url"])
    visitor.submit_password(EMAIL)
    tokens, claims = finish(app, site, visitor, request)
    assert (claims["sub"], claims["amr"]) == (user["id"], ["pwd"])

    renewed = app.fetch_access_token(grant_type="refresh_token", refresh_token=tokens["refresh_token"])
    assert renewed["refresh_token"] != tokens["refresh_token"]
    assert app.userinfo(token=renewed)["email"] == EMAIL

    leave = app.create_logout_url(f"{site.url}/bye", id_token_hint=renewed["id_token"])
    visitor.page.goto(leave["url"])
    assert site.receives(visitor, "/bye") == {"state": leave["state"]}
    with pytest.raises(HTTPError, match="401"):
        app.userinfo(token=renewed)
    with pytest.raises(OAuthError, match="invalid_grant"):
        app.fetch_access_token(grant_type="refresh_token", refresh_token=renewed["refresh_token"])
    visitor.page.goto(request["url"])
    visitor.is_at("/login")


def test_the_sign_in_page_follows_prompt_hint_and_locale_and_the_answer_is_posted(
    serve: Serve, visit: Visit, site: Site
) -> None:
    visitor = visit(serve(SETTINGS))
    visitor.service.register("someone.else@example.com")
    visitor.sign_in("someone.else@example.com")
    user = visitor.service.register(EMAIL)["user"]
    app = stock_client(visitor.service.url, "public")

    request = app.create_authorization_url(
        f"{site.url}/callback", prompt="login", login_hint=EMAIL, ui_locales="zh-CN", response_mode="form_post"
    )
    visitor.page.goto(request["url"])
    visitor.sees("忘记密码？")
    expect(visitor.page.locator("[data-panel=password] [data-address]")).to_have_value(EMAIL)
    visitor.submit_password(EMAIL)
    assert finish(app, site, visitor, request)[1]["sub"] == user["id"]
    assert visitor.page.url == f"{site.url}/callback"


def test_a_sign_out_without_an_id_token_waits_for_the_person(serve: Serve, visit: Visit, site: Site) -> None:
    visitor = visit(serve(SETTINGS))
    visitor.service.register(EMAIL)
    visitor.sign_in(EMAIL)
    state = secrets.token_urlsafe()
    query = urlencode({"client_id": "public", "post_logout_redirect_uri": f"{site.url}/bye", "state": state})

    visitor.open(f"/oidc/logout?{query}")
    visitor.follow("Stay signed in")
    visitor.sees(EMAIL)

    visitor.open(f"/oidc/logout?{query}")
    visitor.follow("中文")
    visitor.press("退出登录")
    assert site.receives(visitor, "/bye") == {"state": state}
    visitor.open("/account")
    visitor.is_at("/login")
