"""The page behind an e-mail link, in the hands of a mail scanner and of a person."""

from visitor import Visit

EMAIL = "ann@example.com"
NUMBER = "The two-digit number on the screen where you started"


def test_a_browser_that_only_loads_the_link_spends_nothing_and_another_confirms(visit: Visit) -> None:
    scanner = visit()
    service = scanner.service
    sent = service.api("POST", "/v1/links", {"email": EMAIL, "purpose": "register"})
    link, poll = service.letters(EMAIL)[0]["link"], {"pollToken": sent["pollToken"]}

    methods: list[str] = []
    scanner.page.on("request", lambda request: methods.append(request.method))
    scanner.page.goto(link, wait_until="networkidle")
    assert set(methods) == {"GET"}
    assert service.api("POST", "/v1/links/check", poll) == {"status": "waiting"}

    person = visit(service, viewport={"width": 375, "height": 700})
    person.page.goto(link)
    person.fill({NUMBER: "11" if sent["number"] == 10 else "10"})
    person.press("Confirm")
    person.sees("You have one more try")
    person.fill({NUMBER: str(sent["number"])})
    person.press("Confirm")
    person.sees("Go back to where you started")
    assert service.api("POST", "/v1/links/check", poll)["status"] == "confirmed"
    assert len(service.letters(EMAIL)) == 1
