"""Signing in through the stand-ins for providers, and the captcha widgets."""

from playwright.sync_api import expect
from service import MARKUP, UNHURRIED, example
from visitor import Serve, Visit

PHONE = "+8613912345678"


def test_github_signs_in_after_a_refusal_and_keeps_return_to(serve: Serve, visit: Visit) -> None:
    ann = visit(serve(example("simple")))
    ann.open("/login?returnTo=/reference")
    ann.press("GitHub")
    ann.press("Deny")
    ann.sees("did not confirm")
    ann.press("GitHub")
    ann.press("Allow")
    ann.is_at("/reference")
    ann.open("/account")
    ann.sees("Signed in (GitHub)")


def test_wechat_asks_for_a_phone_once(serve: Serve, visit: Visit) -> None:
    ann = visit(serve(UNHURRIED + "accounts.auto_register = false"))

    def through_wechat() -> None:
        ann.press("WeChat")
        ann.fill({"Name": MARKUP})
        ann.press("Allow")

    ann.open("/login")
    through_wechat()
    ann.sees("Add your phone")
    ann.page.reload()
    ann.sees(MARKUP)
    ann.fill({"Phone": "139 1234 5678"})
    ann.press("Send code")
    ann.enter_code(PHONE)
    ann.press("Continue")
    expect(ann.page.get_by_role("heading", level=1)).to_have_text(MARKUP)

    ann.press("Sign out")
    ann.is_at("/login")
    through_wechat()
    ann.is_at("/account")
    ann.sees(PHONE)


def test_turnstile_is_loaded_only_when_it_is_asked_for(serve: Serve, visit: Visit) -> None:
    settings = (
        'captcha = { provider = "turnstile", when = "always" }\nturnstile = { site_key = "key", secret = "stand-in" }'
    )
    ann = visit(serve(settings))
    ann.open("/login#code")
    assert ann.page.evaluate("typeof turnstile") == "undefined"
    ann.fill({"Phone or e-mail": PHONE})
    ann.press("Send code")
    ann.enter_code(PHONE)
