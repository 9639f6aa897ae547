"""The small site that knows people by e-mail alone, behind a picture captcha."""

from playwright.sync_api import expect
from service import NEW_PASSWORD, PASSWORD, Service, example
from visitor import Serve, Visit, Visitor

EMAIL = "ann@example.com"


def simple(serve: Serve) -> Service:
    return serve(example("simple") + "\n[codes]\nresend_after = 0\n")


def sign_out(ann: Visitor) -> None:
    ann.page.get_by_role("banner").get_by_role("button", name="Sign out").click()
    ann.is_at("/login")


def test_sign_up_in_two_steps_behind_the_picture(serve: Serve, visit: Visit) -> None:
    ann = visit(simple(serve))
    ann.open("/login")
    ann.follow("Sign up")
    ann.fill({"E-mail": EMAIL})
    ann.press("Continue")
    expect(ann.page.get_by_alt_text("Warped digits")).to_have_js_property("naturalWidth", 200)
    ann.fill({"Digits in the picture": "00000"})
    ann.press("Continue")
    ann.sees_error("Digits in the picture", "not solved")
    ann.solve_captcha()
    ann.enter_code(EMAIL)

    ann.page.reload()
    ann.enter_code(EMAIL)
    ann.fill({"Name": "Ann", "Password": "short"})
    ann.press("Create account")
    ann.sees_error("Password", "7")
    ann.fill({"Password": "x7!kq2p"})
    ann.press("Create account")
    ann.is_at("/account")
    expect(ann.page.get_by_role("heading", level=1)).to_have_text("Ann")


def test_both_sign_ins_both_password_changes_and_the_activity_log(serve: Serve, visit: Visit) -> None:
    ann = visit(simple(serve))
    ann.service.register(EMAIL)
    ann.open("/login")
    ann.submit_password(EMAIL)
    ann.solve_captcha()

    ann.press("Change password")
    ann.fill({"Current password": "not it", "New password": NEW_PASSWORD})
    ann.press("Save")
    ann.sees_error("Current password", "wrong")
    ann.fill({"Current password": PASSWORD})
    ann.press("Save")
    ann.sees("Password saved")
    sign_out(ann)
    ann.open("/account")
    ann.is_at("/login")

    ann.tab("Code")
    ann.fill({"E-mail": EMAIL})
    ann.page.keyboard.press("Enter")
    ann.solve_captcha()
    ann.enter_code(EMAIL)
    ann.page.keyboard.press("Enter")

    ann.press("Change password")
    ann.tab("With a code")
    ann.press("Send code")
    ann.solve_captcha()
    ann.enter_code(EMAIL)
    ann.fill({"New password": "a third one at last"})
    ann.press("Save")
    ann.sees("Password saved")
    ann.service.api("POST", "/v1/login/password", {"email": EMAIL, "password": "a third one at last"})
    for entry in ("Signed up", "Signed in (password)", "Changed the password", "Signed out"):
        expect(ann.page.locator("#activity")).to_contain_text(entry)
