"""What people do, through the deployed routes and the real binaries."""

from .cloud import Cloud
from .stand_ins import WECHAT_APP
from .tools import Api, Json, Reply, step

ORIGIN = "https://app.example.com"
PHONE = "+8613912345678"
PASSWORD = "two door gods keep watch"


def address(to: str) -> Json:
    return {"email" if "@" in to else "phone": to}


def signed_in(reply: Reply) -> Json:
    data = reply.data()
    assert data["status"] == "signedIn", data
    return data


def refused(reply: Reply, error: str) -> None:
    assert reply.status >= 400 and f'"{error}"' in reply.text, f"{reply.status} {reply.text}"


def fresh_code(cloud: Cloud, api: Api, to: str, purpose: str) -> str:
    api.call("POST /v1/codes", address(to) | {"purpose": purpose}).data()
    return cloud.code(to)


def by_code(cloud: Cloud, api: Api, to: str, **more: str) -> Json:
    code = fresh_code(cloud, api, to, "login")
    return signed_in(api.call("POST /v1/login/code", address(to) | {"code": code} | more))


def three_steps(cloud: Cloud, api: Api) -> None:
    email, phone = "bo@example.com", "+447400123456"
    first = api.call("POST /v1/register/first", {"email": email, "phone": phone, "password": PASSWORD}).data()
    codes = {
        "emailCode": fresh_code(cloud, api, email, "register"),
        "phoneCode": fresh_code(cloud, api, phone, "register"),
    }
    token = signed_in(api.call("PUT /v1/register/next", {"registration": first["registration"]} | codes))["accessToken"]
    user = api.call("PUT /v1/register/finish", {"name": "Bo"}, token).data()["user"]
    assert (user["name"], user["emailVerified"], user["phoneVerified"]) == ("Bo", True, True), user


def by_qr(api: Api, token: str) -> Json:
    qr = api.call("POST /v1/qr", {}).data()
    poll = {"pollToken": qr["pollToken"]}
    assert api.call("POST /v1/qr/poll", poll).data()["status"] == "waiting"
    api.call("POST /v1/qr/scan", {"channel": qr["content"]}, token).data()
    api.call("POST /v1/qr/confirm", {"channel": qr["channel"]}, token).data()
    return signed_in(api.call("POST /v1/qr/poll", poll))


def by_wechat(cloud: Cloud, api: Api) -> Json:
    def attempt(code: str) -> Reply:
        return api.call("POST /v1/login/wechat", {"appId": WECHAT_APP, "code": code})

    refused(attempt("stale"), "provider_refused")
    unknown = attempt("ann-1").data()
    assert unknown["status"] == "phoneRequired", unknown
    by_code(cloud, api, PHONE, pendingIdentity=unknown["pendingIdentity"])
    return signed_in(attempt("ann-2"))


def walk(cloud: Cloud, api: Api) -> Json:
    """Gives a live sign-in."""
    with step("code sign-in"):
        person = by_code(cloud, api, PHONE)
        token, user = person["accessToken"], person["user"]["id"]
        assert person["created"]
    with step("the template's parameters, and the default route"):
        refused(api.call("POST /v1/codes", {"phone": "+12025550123", "purpose": "login"}), "forbidden")
        assert api.call("GET /v1/me", origin=ORIGIN).headers["access-control-allow-origin"] == ORIGIN
        refused(api.call("GET /dev/messages"), "not_found")
    with step("password sign-in"):
        api.call("PUT /v1/me/password", {"password": PASSWORD}, token).data()
        refused(api.call("POST /v1/login/password", {"phone": PHONE, "password": "not that one"}), "credentials_wrong")
        again = signed_in(api.call("POST /v1/login/password", {"phone": PHONE, "password": PASSWORD}))
        assert again["user"]["id"] == user
    with step("three-step sign-up"):
        three_steps(cloud, api)
    with step("QR sign-in"):
        assert by_qr(api, token)["user"]["id"] == user
    with step("WeChat sign-in"):
        assert by_wechat(cloud, api)["user"]["id"] == user
    with step("refresh"):
        renewed = signed_in(api.call("POST /v1/token/refresh", {"refreshToken": person["refreshToken"]}))
        assert renewed["refreshToken"] != person["refreshToken"]
        assert api.call("GET /v1/me", token=renewed["accessToken"]).data()["user"]["id"] == user
    return renewed
