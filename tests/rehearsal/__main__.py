"""The steps, in order."""

import os
import shutil
from contextlib import ExitStack

from . import emulators, flows, operations
from .cloud import Cloud
from .stand_ins import Authority, wechat
from .tools import ARCHITECTURE, EXAMPLE, ROOT, WORK, run, step


def build() -> None:
    with step("sam validate --lint"):
        for template in ("template.yaml", EXAMPLE):
            run("sam", "validate", "--lint", "--template", template)
    with step("cargo lambda build, for all functions side by side"):
        flags = ["--arm64"] if ARCHITECTURE == "arm64" else []
        run("cargo", "lambda", "build", "--release", *flags, cwd=ROOT / "functions")
    with step("sam build"):
        run("sam", "build", "--parameter-overrides", f"Architecture={ARCHITECTURE}")


def deployed(running: ExitStack) -> None:
    authority = Authority()
    cloud = Cloud(running, {"SSL_CERT_FILE": str(authority.file)})
    with step("sam deploy into ministack"):
        parameters = {"MailFrom": "no-reply@example.com", "Architecture": ARCHITECTURE}
        parameters |= {"AllowedOrigins": flows.ORIGIN, "SmsCountries": "86,44", "AlarmEmail": "ops@example.com"}
        stack = cloud.deploy("menshen", ROOT / ".aws-sam/build/template.yaml", parameters)
    operator = operations.Operator(cloud, stack, wechat(running))
    with step("menshen config"):
        operator.configure()
    with step("menshen doctor"):
        operator.consult_doctor()
    person = flows.walk(cloud, stack.api)
    with step("the example stack's authorizers"):
        operator.protect_an_api()
    with step("menshen keys rotate, new settings and SMTP, without a redeploy"):
        operator.rotate_and_reconfigure(person, running, authority)
    with step("cargo lambda deploy"):
        operator.replace_one_function()


def main() -> None:
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)
    # Everything from here to the stand-ins is on loopback.
    os.environ["no_proxy"] = os.environ["NO_PROXY"] = "127.0.0.1,localhost," + os.environ.get("no_proxy", "")
    build()
    with ExitStack() as running:
        deployed(running)
    with step("every event, under SAM's runtime emulator"):
        emulators.every_event()
    with step("cargo lambda invoke"):
        emulators.cargo_lambda()
    with step("sam local"):
        emulators.sam_local()
    print("The rehearsal passed.")


main()
