"""The Invoance API: its addresses, rates and errors."""

import json
import re
from dataclasses import dataclass, field

from aicpm._core import b64, limits
from aicpm._core.addresses import host_of
from aicpm._core.errors import InputError
from aicpm._core.http import describe, fetch, is_transient, json_body
from aicpm._core.signatures import KEY_BYTES
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy
from aicpm._core.tasks import NOT_ASKED, HttpFailure, HttpRequest, HttpResponse, Rate, Task

DEFAULT_URL = "https://api.invoance.com"

_ID = re.compile(r"[0-9A-Za-z][0-9A-Za-z_-]{0,127}")
_DOMAIN = re.compile(r"[a-z0-9][a-z0-9-]*(?:\.[a-z0-9-]+)+")
_PROOF_RATE = Rate("invoance proofs", per_second=2, per_minute=10)
_KEYS_RATE = Rate("invoance keys", per_second=5, per_minute=200)

# Our own words: a server's message could repeat the API key.
_ERRORS = {
    400: ("bad_request", "Invoance refused the request as malformed"),
    401: ("unauthorized", "Invoance refused the API key"),
    403: ("forbidden", "the API key lacks the read scope"),
    404: ("not_found", "Invoance has no such record"),
    410: ("retention_expired", "the record is sealed, since its retention has ended"),
    429: ("rate_limited", "Invoance's rate limit was reached; try again later"),
}
_WITHOUT_API_KEY = dict.fromkeys((401, 403), ("forbidden", "Invoance refused this public request"))
_NO_KEY = {404: ("not_found", "Invoance lists no key for that domain")}
_QUOTA = ("quota_exceeded", "the plan's monthly quota is used up; the public proof is unmetered")


class ServiceError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


def malformed() -> ServiceError:
    return ServiceError("malformed_reply", "Invoance's reply is malformed, or about something else")


@dataclass(frozen=True)
class Service:
    policy: Policy
    api_key: str | None = field(default=None, repr=False)

    @property
    def url(self) -> str:
        return (self.policy.invoance_url or DEFAULT_URL).rstrip("/")

    @property
    def host(self) -> str:
        return host_of(self.url) or ""

    def record(self, attestation_id: str) -> Task[Json]:
        return self._json((yield from self._private(attestation_id)))

    def raw(self, attestation_id: str) -> Task[bytes]:
        return (yield from self._private(attestation_id, "/raw")).body

    def verify(self, attestation_id: str, digest: str) -> Task[Json]:
        return self._json((yield from self._private(attestation_id, "/verify", digest)))

    def proof(self, attestation_id: str, digest: str | None = None) -> Task[Json]:
        path = f"/v1/proof/ai/{_checked_id(attestation_id)}{'/verify' if digest else ''}"
        return self._json((yield from self._send(path, {}, digest, _PROOF_RATE)))

    def registered_key(self, domain: str) -> Task[tuple[bytes, str]]:
        """The key that Invoance lists for a domain, and its id."""
        if len(domain) > 253 or not _DOMAIN.fullmatch(domain):
            raise ServiceError("bad_request", f"{domain[:80]!r} is not a domain name")
        reply = self._json((yield from self._send(f"/keys/{domain}", {}, None, _KEYS_RATE)))
        key = b64.decode_url(str(reply.get("public_key")))
        named = str(reply.get("domain")).lower(), str(reply.get("algorithm")).lower()
        if key is None or len(key) != KEY_BYTES or named != (domain, "ed25519"):
            raise malformed()
        return key, str(reply.get("key_id") or "invoance")[:200]

    def _private(
        self, attestation_id: str, suffix: str = "", digest: str | None = None
    ) -> Task[HttpResponse]:
        if not self.api_key:
            raise InputError(
                "this level needs an API key in INVOANCE_API_KEY; the public one does not"
            )
        path = f"/v1/ai/attestations/{_checked_id(attestation_id)}{suffix}"
        return (
            yield from self._send(path, {"authorization": f"Bearer {self.api_key}"}, digest, None)
        )

    def _send(
        self, path: str, headers: dict[str, str], digest: str | None, rate: Rate | None
    ) -> Task[HttpResponse]:
        # No redirect is followed, so the API key reaches no other host.
        request = HttpRequest(
            self.url + path,
            headers={"accept": "application/json", **headers},
            limit=limits.DOCUMENT_BYTES if path.endswith("/raw") else limits.REPLY_BYTES,
            named_by_user=True,
            follow_redirects=False,
            rate=rate,
        )
        if digest:
            request = request._replace(
                method="POST",
                headers={**request.headers, "content-type": "application/json"},
                body=json.dumps({"content_hash": digest}).encode(),
            )
        reply = yield from fetch(
            request, self.policy, is_transient if rate is _KEYS_RATE else _may_pass
        )
        if isinstance(reply, HttpFailure):
            raise ServiceError(
                "not_asked" if reply == NOT_ASKED else "could_not_ask", self._hidden(reply.message)
            )
        if reply.status != 200:
            errors = _ERRORS | ({} if headers else _WITHOUT_API_KEY)
            errors |= _NO_KEY if rate is _KEYS_RATE else {}
            known = _QUOTA if _is_quota(reply) else errors.get(reply.status)
            raise ServiceError(*known or ("could_not_ask", describe(reply)))
        return reply

    def _json(self, reply: HttpResponse) -> Json:
        body = json_body(reply)
        if body is None:
            raise malformed()
        hidden: Json = json.loads(self._hidden(json.dumps(body)))
        return hidden

    def _hidden(self, text: str) -> str:
        return text.replace(self.api_key, "[API key]") if self.api_key else text


def _checked_id(attestation_id: str) -> str:
    if not _ID.fullmatch(attestation_id):
        raise InputError("that is not an attestation id")
    return attestation_id


def _may_pass(reply: HttpResponse) -> bool:
    """A record is briefly missing after ingest. A spent quota does not come back in a second."""
    return reply.status == 404 or (is_transient(reply) and not _is_quota(reply))


def _is_quota(reply: HttpResponse) -> bool:
    return reply.status == 429 and (json_body(reply) or {}).get("error") == "quota_exceeded"
