"""The built binaries against the stack that `menshen dev` runs."""

import json
import os
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import yaml

from .flows import PHONE, signed_in
from .tools import ARCHITECTURE, ROOT, WORK, Api, Json, background, free_port, run, wait_for_port, wait_until

BUILD = ROOT / ".aws-sam/build"


@contextmanager
def dev(name: str, bridge: str) -> Iterator[tuple[Api, Path]]:
    port, data = free_port(), WORK / name
    options = ["--port", str(port), "--data", str(data), "--bridge", bridge]
    with background(f"dev-{name}", os.environ["MENSHEN"], "dev", *options) as log:
        wait_until("menshen dev", lambda: "is ready" in log.read_text())
        yield Api(f"http://127.0.0.1:{port}"), data


def functions() -> dict[str, str]:
    """Logical ids by binary."""
    resources = yaml.safe_load((BUILD / "template.yaml").read_text())["Resources"]
    return {
        resource["Metadata"]["BuildProperties"]["Binary"]: name
        for name, resource in resources.items()
        if resource["Type"] == "AWS::Serverless::Function"
    }


def check(binary: str, event: Json, reply: Json) -> None:
    """The examples hold no live code or token, so a refusal is a fair answer. Not understanding one is not."""
    if "Records" in event:
        assert reply is None, (binary, reply)
    elif event.get("type") == "REQUEST":
        assert reply.get("isAuthorized") is False, (binary, reply)
    else:
        assert reply.get("statusCode", 500) < 500, (binary, reply)
        assert reply["headers"]["x-request-id"] == event["requestContext"]["requestId"], (binary, reply)
        if reply["statusCode"] >= 400 and "json" in reply["headers"].get("content-type", ""):
            assert json.loads(reply["body"]).get("error") != "invalid_request", (binary, reply)


def every_event() -> None:
    """With the emulator and the variables that `sam local` would use, but no container."""
    emulator = WORK / "emulator"
    shutil.copy(Path(os.environ["REHEARSAL_EMULATORS"]) / f"aws-lambda-rie-{ARCHITECTURE}", emulator)
    emulator.chmod(0o755)
    built, events = functions(), sorted((ROOT / "events").glob("*.json"))
    assert {file.stem for file in events} == built.keys()
    with dev("events", "127.0.0.1") as (_, data):
        variables = json.loads((data / "sam-env.json").read_text())["Parameters"]
        for file in events:
            port, bootstrap = free_port(), BUILD / built[file.stem] / "bootstrap"
            # Without both, it serves on every interface.
            addresses = ["--runtime-interface-emulator-address", f"127.0.0.1:{port}"]
            addresses += ["--runtime-api-address", f"127.0.0.1:{free_port()}"]
            with background(f"event-{file.stem}", emulator, *addresses, bootstrap, env=variables):
                wait_for_port(port)
                event = json.loads(file.read_text())
                reply = Api(f"http://127.0.0.1:{port}").call("POST /2015-03-31/functions/function/invocations", event)
                check(file.stem, event, reply.json())
    print(f"    {len(events)} events")


def cargo_lambda() -> None:
    """`watch` serves only its Runtime API here, which spares a debug build of the function."""
    port = free_port()
    address = ["--invoke-address", "127.0.0.1", "--invoke-port", str(port)]
    watch = background("watch", "cargo", "lambda", "watch", "--only-lambda-apis", *address)
    with dev("cargo-lambda", "127.0.0.1") as (api, data), watch:
        wait_for_port(port)
        variables = dict(line.split("=", 1) for line in (data / "lambda.env").read_text().splitlines())
        variables |= {
            "AWS_LAMBDA_RUNTIME_API": f"http://127.0.0.1:{port}/.rt/send-code",
            "AWS_LAMBDA_FUNCTION_NAME": "send-code",
            "AWS_LAMBDA_FUNCTION_VERSION": "1",
            "AWS_LAMBDA_FUNCTION_MEMORY_SIZE": "256",
        }
        with background("watched", BUILD / "SendCodeFunction/bootstrap", env=variables):
            reply = run("cargo", "lambda", "invoke", *address, "send-code", "--data-file", "events/send-code.json")
        assert json.loads(reply)["statusCode"] == 200, reply
        assert len(api.call("GET /dev/messages").json()) == 1


def docker_bridge() -> str | None:
    """This machine's address on the bridge, if a Docker engine answers."""
    if not shutil.which("docker"):
        return None
    command = ["docker", "network", "inspect", "bridge", "--format", "{{(index .IPAM.Config 0).Gateway}}"]
    asked = subprocess.run(command, capture_output=True, text=True, check=False)
    return asked.stdout.strip() if asked.returncode == 0 else None


def sam_local() -> None:
    bridge = docker_bridge()
    if bridge is None:
        print("    SKIPPED: no Docker engine answers")
        return
    with dev("sam-local", bridge) as (inbox, data):
        options = ["--env-vars", str(data / "sam-env.json"), "--parameter-overrides", f"Architecture={ARCHITECTURE}"]
        reply = run("sam", "local", "invoke", "JwksFunction", "--event", "events/jwks.json", *options)
        assert json.loads(reply)["statusCode"] == 200, reply
        port = free_port()
        with background("start-api", "sam", "local", "start-api", "--host", "127.0.0.1", "--port", str(port), *options):
            wait_for_port(port)
            api = Api(f"http://127.0.0.1:{port}")
            api.call("POST /v1/codes", {"phone": PHONE, "purpose": "login"}).data()
            code = inbox.call("GET /dev/messages").json()[0]["code"]
            signed_in(api.call("POST /v1/login/code", {"phone": PHONE, "code": code}))
