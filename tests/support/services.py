"""An APP server, Invoance and a #trstd authority, each written from its specification."""

import json
import re
import uuid
from datetime import UTC, datetime, timedelta
from hashlib import sha256

import rfc8785
from nacl.signing import SigningKey

from tests.support.pages import b64
from tests.support.server import Reply


def reply(value, status=200, **headers):
    named = {name.replace("_", "-"): text for name, text in headers.items()}
    return Reply(json.dumps(value), status, {"content-type": "application/json", **named})


def error(status, code, **headers):
    return reply({"error": code, "message": code}, status, **headers)


def in_turn(*replies):
    """A handler that gives each reply once, and then keeps giving the last."""
    queue = list(replies)

    def handle(request):
        answer = queue.pop(0) if len(queue) > 1 else queue[0]
        return answer(request) if callable(answer) else answer

    return handle


GENERATION = {
    "app_version": "1.0.0",
    "ai_generated": True,
    "generator": {"platform": "example-platform", "model": "example/model-1"},
    "generated_at": "2026-03-06T14:22:00Z",
    "generation_id": "a1b2c3d4-e5f6-4890-abcd-ef1234567890",
    "review": {"human_reviewed": True, "reviewer_role": "editor", "review_type": "edited"},
}


def serve_app(server, content_hash=None):
    def look_up(request):
        known = request.path == f"/verify/{GENERATION['generation_id']}"
        return reply({"found": True, **GENERATION} if known else {"found": False})

    def match(request):
        question = json.loads(request.body)
        assert (request.method, question.keys()) == ("POST", {"content_hash", "content_type"})
        return reply({"matches": [GENERATION] if question["content_hash"] == content_hash else []})

    server.fallback = look_up
    server.add(match, "/verify/match")
    return f"{server.url}/verify"


def hex_hash(data):
    return sha256(data.encode() if isinstance(data, str) else data).hexdigest()


class Invoance:
    API_KEY = "invoance_live_0123456789"
    ID = "9549c332-a52b-4b12-8d3f-0f6c2e7a1b90"
    DOMAIN = "acme.example"
    OUTPUT = "Approved: a refund of 42 €."
    PAYLOAD = {  # noqa: RUF012
        "type": "output",
        "payload": {"input": "Can I get a refund?", "output": OUTPUT},
        "context": {"model_provider": "example", "model_name": "model-1", "model_version": "1"},
        "subject": {"user_id": "user_42", "branch": "north"},
    }

    def __init__(self, seed=b"1"):
        self.key = SigningKey(seed * 32)
        self.raw = json.dumps(self.PAYLOAD, separators=(",", ":"), ensure_ascii=False)
        self.sealed = False
        self.proof_is_signed = False
        hashes = {f"{name}_hash": hex_hash(text) for name, text in self.PAYLOAD["payload"].items()}
        fields = {
            "attestation_id": self.ID,
            "tenant_id": "tenant-1",
            "attestation_type": "output",
            **hashes,
            **self.PAYLOAD["context"],
            "created_at": "2026-06-01T12:00:00Z",
        }
        signed = json.dumps({"v": 1, **fields, "payload_hash": hex_hash(self.raw)}).encode()
        self.record = fields | {
            "attestation_hash": hex_hash(self.raw),
            "signed_payload": signed.hex(),
            "signature": self.key.sign(signed).signature.hex(),
            "public_key": bytes(self.key.verify_key).hex(),
            "signature_alg": "ed25519",
            "retention_policy": "standard",
            "organization": {
                "name": "Acme",
                "issuer_name": "Acme",
                "primary_domain": self.DOMAIN,
                "domain_verified": True,
            },
        }

    def trust(self, **fields):
        keys = [{"key": b64(bytes(self.key.verify_key)), **fields}]
        return {"version": 1, "attestation_issuers": [{"domain": self.DOMAIN, "keys": keys}]}

    def __call__(self, request):
        if request.path == f"/keys/{self.DOMAIN}":
            key = b64(bytes(self.key.verify_key))
            return reply(
                {"domain": self.DOMAIN, "public_key": key, "algorithm": "ed25519", "key_id": "k1"}
            )
        route = re.fullmatch(r"/v1/(ai/attestations|proof/ai)/([^/]+)(/raw|/verify)?", request.path)
        is_public = route and route[1] == "proof/ai"
        if (
            route
            and not is_public
            and request.headers.get("authorization") != f"Bearer {self.API_KEY}"
        ):
            return error(401, "unauthorized")
        if not route or route[2] != self.ID:
            return error(404, "ai_attestation_not_found" if is_public else "attestation_not_found")
        if route[3] == "/verify":
            return self._verify(json.loads(request.body)["content_hash"], is_public)
        if is_public:
            left_out = {"tenant_id", "attestation_hash"} | (
                set() if self.proof_is_signed else {"signed_payload"}
            )
            proof = {name: value for name, value in self.record.items() if name not in left_out}
            return reply(proof | {"payload_hash": self.record["attestation_hash"]})
        if self.sealed:
            return error(410, "retention_expired")
        return Reply(self.raw) if route[3] else reply(self.record)

    def _verify(self, digest, is_public):
        if not re.fullmatch("[0-9a-f]{64}", digest):
            return error(400, "invalid_hash" if is_public else "bad_request")
        names = ("attestation_hash", "input_hash", "output_hash")
        field = next((name for name in names if self.record[name] == digest), None)
        return reply(
            {
                "attestation_id": self.ID,
                "match_result": field is not None,
                "matched_field": field,
                "anchored_hash": self.record[field or "attestation_hash"],
                "submitted_hash": digest,
                "anchored_at": self.record["created_at"],
                "organization": self.record["organization"],
                **({"signature_valid": True} if is_public else {}),
            }
        )


class Authority:
    ENTITY = "d6f2fdf4-f829"
    PATH = f"/v1/entities/{ENTITY}/trust-signals"

    def __init__(self, server, domain=None):
        self.domain = domain or f"127.0.0.1:{server.port}"
        self.keys = {"key-1": SigningKey(b"2" * 32)}
        self.link = f'<link rel="trstd-protocol" href="https://{self.domain}{self.PATH}?url=https://other.example/">'
        entry = {"domain": self.domain, "jwksUrl": f"https://{self.domain}/keys.json"}
        self.trust = {"version": 1, "trstd_authorities": [entry]}
        server.add(self.answer, self.PATH)
        server.add(self._jwks, "/keys.json")

    def _jwks(self, _):
        entries = [
            {"kty": "OKP", "crv": "Ed25519", "kid": kid, "x": b64(bytes(key.verify_key))}
            for kid, key in self.keys.items()
        ]
        return reply({"keys": entries})

    def answer(self, request, meta=(), key=None, after_signing=(), **fields):
        def time(hours):
            return f"{datetime.now(UTC) + timedelta(hours=hours):%Y-%m-%dT%H:%M:%SZ}"

        kid, own_key = list(self.keys.items())[-1]
        asked = {name: values[0] for name, values in request.query.items()}
        body = {
            "meta": {
                "responseId": str(uuid.uuid4()),
                "entityId": self.ENTITY,
                "status": "verified",
                **asked,
            }
            | {"timestamp": time(0), "expires": time(24), **dict(meta)},
            "signals": [
                {"type": "identity", "verifiedAt": time(-9), "data": {"legalName": "Example GmbH"}},
                {"type": "novel", "verifiedAt": time(-9), "data": {"rating": 4.5}},
            ],
            "assessment": {"action": "proceed", "reasoning": "<b>Long</b> established."},
            "kid": kid,
            **fields,
        }
        signature = b64((key or own_key).sign(rfc8785.dumps(body)).signature)
        return reply(body | {"signature": signature} | dict(after_signing))
