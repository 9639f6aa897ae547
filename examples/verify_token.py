"""Checks a Menshen access token with nothing but the published keys.

pip install 'PyJWT[crypto]'
python verify_token.py https://id.example.com TOKEN
"""

import json
import sys
from typing import Any

import jwt


class Verifier:
    """Keep one for the life of the process: it caches the keys, and fetches them again for one it does not know."""

    def __init__(self, url: str, audience: str = "menshen") -> None:
        self.issuer, self.audience = url.rstrip("/"), audience
        self.keys = jwt.PyJWKClient(f"{self.issuer}/.well-known/jwks.json")

    def claims(self, token: str) -> dict[str, Any]:
        key = self.keys.get_signing_key_from_jwt(token).key
        required = ["exp", "sub", "sid"]
        claims: dict[str, Any] = jwt.decode(
            token, key, ["RS256"], options={"require": required}, audience=self.audience, issuer=self.issuer, leeway=5
        )
        return claims


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        print(json.dumps(Verifier(sys.argv[1]).claims(sys.argv[2])))
    except jwt.PyJWTError as error:
        sys.exit(f"Refused: {error}")
