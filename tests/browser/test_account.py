"""The account page, and invites."""

import json
from pathlib import Path

from playwright.sync_api import expect
from service import MARKUP, PASSWORD, UNHURRIED
from visitor import Serve, Visit

EMAIL, PHONE = "ann@example.com", "+8613912345678"


def test_profile_interests_addresses_providers_and_devices(visit: Visit) -> None:
    ann = visit()
    elsewhere = ann.service.register(EMAIL, device={"kind": "mobile", "name": MARKUP})
    ann.sign_in(EMAIL)
    ann.fill({"Name": MARKUP, "Picture URL": "javascript:alert(1)"})
    ann.press("Save")
    ann.sees_error("Picture URL", "Use an http or https URL")
    ann.fill({"Picture URL": ""})
    ann.press("Save")
    expect(ann.page.get_by_role("heading", level=1)).to_have_text(MARKUP)

    ann.fill({"Add some, with commas between them": "tea，chess"})
    ann.press("Save interests")
    expect(ann.field("chess")).to_be_checked()

    ann.press("Remove")
    ann.press("Remove")
    ann.sees("last way")
    ann.press("Cancel")
    ann.press("Add")
    ann.fill({"Phone": "139 1234 5678"})
    ann.press("Send code")
    ann.enter_code(PHONE)
    ann.press("Save")
    expect(ann.page.locator("#addresses")).to_contain_text(PHONE)

    github = ann.page.locator("#identities li", has_text="GitHub")
    github.get_by_role("button", name="Link").click()
    ann.press("Allow")
    expect(github).to_contain_text("Linked")
    user = ann.service.api("GET", "/v1/me", token=elsewhere["accessToken"])["user"]
    assert (user["interests"], user["identities"]) == (["tea", "chess"], [{"provider": "github"}])
    ann.press("Unlink")
    ann.press("Unlink")
    expect(github).not_to_contain_text("Linked")

    ann.page.locator("#devices li", has_text=MARKUP).get_by_role("button").click()
    expect(ann.page.locator("#devices li")).to_have_count(1)
    assert ann.service.request("GET", "/v1/me", token=elsewhere["accessToken"])["error"] == "token_invalid"


def test_export_asks_for_a_credential_after_a_qr_sign_in_and_deletion_frees_the_address(visit: Visit) -> None:
    ann = visit()
    token = ann.service.register(EMAIL)["accessToken"]
    with ann.page.expect_response("**/v1/qr") as created:
        ann.open("/login#qr")
    ann.service.api("POST", "/v1/qr/confirm", {"channel": created.value.json()["data"]["channel"]}, token)

    ann.press("Download")
    with ann.page.expect_download() as download:
        ann.fill({"Password": PASSWORD})
        ann.press("Confirm")
    assert json.loads(Path(download.value.path()).read_text())["user"]["email"] == EMAIL

    ann.press("Delete")
    ann.press("Delete my account")
    ann.is_at("/login")
    assert ann.context.cookies() == []
    assert ann.service.api("POST", "/v1/addresses/check", {"email": EMAIL}) == {"registered": False}


def test_a_required_invite_is_asked_for_or_comes_with_the_link(serve: Serve, visit: Visit) -> None:
    service = serve(UNHURRIED + 'accounts = { invite = "required", invite_codes = ["FIRST2345"] }')
    ann, bob = visit(service), visit(service)
    ann.open("/login#code")
    ann.fill({"Phone or e-mail": EMAIL})
    ann.press("Send code")
    ann.enter_code(EMAIL)
    ann.press("Sign in")
    ann.fill({"Invite code": "WRONG2345"})
    ann.press("Continue")
    ann.sees_error("Invite code", "not valid")
    ann.fill({"Invite code": "first 2345"})
    ann.press("Continue")
    ann.sees("No one has joined")

    bob.open("/register/first?invite=" + ann.page.locator("#invites code").inner_text())
    bob.fill({"E-mail": "bob@example.com", "Password": PASSWORD})
    bob.press("Continue")
    bob.press("Send code")
    bob.enter_code("bob@example.com", "E-mail code")
    bob.press("Continue")
    bob.is_at("/register/finish")
    ann.page.reload()
    expect(ann.page.locator("#invites li")).to_have_count(1)
