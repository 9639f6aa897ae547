"""Better Auth's side of the benchmark."""

import shutil
import subprocess
from pathlib import Path

from function import Function, Json, event
from stack import PASSWORD

EMAIL = "ann@example.com"
ORIGIN = {"origin": "http://127.0.0.1"}


class Peer:
    def __init__(self, bundle: Path, directory: Path) -> None:
        self.command = [shutil.which("node") or "node", str(bundle)]
        self.environment = {"PEER_DATABASE": str(directory / "peer.sqlite"), "NODE_ENV": "production"}
        subprocess.run([*self.command, "migrate"], env=self.environment, check=True, capture_output=True)
        with self.function() as function:
            signed_up = function.invoke(post("sign-up/email", {"name": "Ann", "password": PASSWORD}))
            # Signing in by code to an unproven address would drop its password, so prove it first.
            sent = function.invoke(post("email-otp/send-verification-otp", {"type": "email-verification"}))
            function.invoke(post("email-otp/verify-email", {"otp": sent.response["lastCode"]}))
        self.cookie = signed_up.response["cookies"][0].split(";")[0]

    def function(self) -> Function:
        return Function(self.command, self.environment)

    def check_session(self, function: Function) -> float:
        invocation = function.invoke(event("GET", "/api/auth/get-session", headers={"cookie": self.cookie}))
        if EMAIL not in invocation.response["body"]:
            raise RuntimeError("Better Auth found no session")
        return invocation.wall_ms


def post(path: str, body: Json) -> Json:
    return event("POST", f"/api/auth/{path}", {"email": EMAIL, **body}, ORIGIN)


def sign_in_by_password(function: Function) -> float:
    return function.invoke(post("sign-in/email", {"password": PASSWORD})).wall_ms


def sign_in_by_code(function: Function) -> None:
    sent = function.invoke(post("email-otp/send-verification-otp", {"type": "sign-in"}))
    function.invoke(post("sign-in/email-otp", {"otp": sent.response["lastCode"]}))
