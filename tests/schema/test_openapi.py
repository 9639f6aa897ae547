"""Schemathesis against a real `menshen dev`: no request may give a 5xx, or a reply outside the OpenAPI document."""

import itertools
import json
import os
import re
from pathlib import Path

import jsonschema_rs
import pytest
import schemathesis
from hypothesis import HealthCheck, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)
from service import ROOT, Service

# What /openapi.json serves. Reading it here gives each operation its test before any server runs.
DOCUMENT = json.loads((ROOT / "functions/src/service/openapi.json").read_text())
CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
EXAMPLES = os.environ.get("MENSHEN_EXAMPLES")
SETTINGS = """
captcha.when = "never"
codes = { resend_after = 0, sms_per_day = 1000, emails_per_day = 1000 }
limits = { sends_per_ip_hour = 1000000, attempts_per_ip_minute = 1000000 }
oidc.clients = [{ id = "app", redirect_uris = ["http://127.0.0.1/callback"] }]
recovery.mail_to = "desk@example.com"
"""

schema = schemathesis.openapi.from_dict(DOCUMENT)
schema.config.phases.update(phases=["examples", "coverage", "fuzzing"] if EXAMPLES else ["fuzzing"])


class People:
    """An administrator, and someone who is replaced when a request signs them out or deletes them."""

    def __init__(self, service):
        self.service, self.numbers = service, itertools.count()
        self.sign_in("admin@example.com")
        service.command("admin", "grant", "admin@example.com")
        self.renew()

    def new_email(self):
        return f"user{next(self.numbers)}@example.com"

    def code(self, email, purpose):
        self.service.api("POST", "/v1/codes", {"email": email, "purpose": purpose})
        return self.service.code(email)

    def sign_in(self, email):
        return self.service.api("POST", "/v1/login/code", {"email": email, "code": self.code(email, "login")})

    def renew(self):
        self.user = self.admin = None

    def token_for(self, path):
        self.user = self.user or self.sign_in(self.new_email())
        if path.startswith("/v1/admin/"):
            self.admin = self.admin or self.sign_in("admin@example.com")
            return self.admin["accessToken"]
        return self.user["accessToken"]

    def make_plausible(self, case):
        """Puts real values where random ones never get past the first check, and keeps the rest."""
        real = {"id": self.user["user"]["id"], "provider": "github", "client_id": "app", "response_type": "code"}
        real |= {"redirect_uri": "http://127.0.0.1/callback", "refreshToken": self.user["refreshToken"]}
        for values in case.path_parameters, case.query, case.body:
            if isinstance(values, dict):
                values.update({name: real[name] for name in real.keys() & values.keys()})
        if isinstance(case.body, dict) and case.body.keys() & {"email", "phone", "proof"}:
            for name in "phone", "countryCode", "proof", "pendingIdentity", "inviteCode":
                case.body.pop(name, None)
            email = case.body["email"] = self.new_email()
            if purpose := {"/v1/login/code": "login", "/v1/register/personal": "register"}.get(case.path):
                case.body["code"] = self.code(email, purpose)


@pytest.fixture(scope="module")
def people(tmp_path_factory):
    binary = Path(os.environ.get("MENSHEN_BINARY", ROOT / "target/debug/menshen"))
    service = Service(binary, tmp_path_factory.mktemp("service"), SETTINGS)
    yield People(service)
    service.stop()


@schema.parametrize()
@settings(
    max_examples=int(EXAMPLES or 10),
    derandomize=not EXAMPLES,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
def test_generated_requests(case, people):
    def send():
        headers = {"Authorization": f"Bearer {people.token_for(case.path)}"}
        # A redirect could lead anywhere.
        reply = case.call(base_url=people.service.url, headers=headers, allow_redirects=False)
        case.validate_response(reply, checks=CHECKS)
        if reply.status_code in (401, 403) and re.search("token_expired|reauth_required|banned", reply.text):
            people.renew()
        elif reply.status_code == 200 and (case.method == "DELETE" or case.path == "/v1/logout"):
            people.user = None

    send()
    people.token_for(case.path)
    people.make_plausible(case)
    send()


@pytest.mark.skipif("MENSHEN_REPLIES" not in os.environ, reason="MENSHEN_REPLIES names no file")
def test_the_replies_that_the_rust_tests_got():
    """Generated requests seldom succeed where a code or a signature is needed. Those tests' requests do."""
    validators = {}
    for path, operations in sorted(DOCUMENT["paths"].items(), key=lambda entry: entry[0].count("{")):
        for method, operation in operations.items():
            pattern = method.upper() + " " + re.sub(r"\{\w+\}", "[^/]+", path)
            for status, response in operation["responses"].items():
                if described := response.get("content", {}).get("application/json"):
                    root = {**described["schema"], "components": DOCUMENT["components"]}
                    validators[pattern, status] = jsonschema_rs.validator_for(root)
    unseen, problems = {key for key in validators if key[1] == "200"}, set()
    for line in set(Path(os.environ["MENSHEN_REPLIES"]).read_text().split("\n")) - {""}:
        request, status, body = json.loads(line)
        wanted = "200" if status == 200 else "default"
        if key := next((key for key in validators if key[1] == wanted and re.fullmatch(key[0], request)), None):
            unseen.discard(key)
            problems |= {f"{key}: {error.message[:300]}" for error in validators[key].iter_errors(body)}
    assert not problems, "\n".join(sorted(problems))
    assert not unseen, f"no test succeeds at {unseen}"
