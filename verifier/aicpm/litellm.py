"""Signs every chat completion that passes through a LiteLLM proxy. In its configuration:

    litellm_settings:
      callbacks: [aicpm.litellm.callback]
    environment_variables:
      AICPM_KEY: /etc/litellm/chat.pem

Each choice then carries its chunk records as `aicpm_records`.
"""

import os
from collections.abc import AsyncIterator, Mapping
from functools import cache
from typing import Any, cast, get_args

from litellm.integrations.custom_logger import CustomLogger
from litellm.types.utils import ModelResponse, ModelResponseStream
from starlette.responses import JSONResponse
from starlette.routing import Route

from aicpm._core import b64
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._native.files import PASSPHRASE_VARIABLE, naming, read_file
from aicpm._publish.completions import CompletionSigner
from aicpm._publish.key_files import identity_of, read_key
from aicpm._publish.raw_html import RawHtml
from aicpm._publish.replies import note_model, signing
from aicpm._publish.signer import Signer
from aicpm._trust_store.key_lists import WELL_KNOWN, listed_keys

__all__ = ["callback"]

callback: CustomLogger
"""Made when the proxy asks for it, which is after it has set its variables."""


class _Callback(CustomLogger):  # type: ignore[misc]
    """Only names the model. No hook may sign: a guardrail can run after any of them."""

    async def async_post_call_success_hook(
        self, data: Json, user_api_key_dict: object, response: Any
    ) -> None:
        if isinstance(response, ModelResponse):
            note_model(response.model)

    async def async_post_call_streaming_iterator_hook(
        self, user_api_key_dict: object, response: AsyncIterator[Any], request_data: Json
    ) -> AsyncIterator[Any]:
        async for chunk in response:
            if isinstance(chunk, ModelResponseStream):
                note_model(chunk.model)
            yield chunk


@cache
def _configured() -> _Callback:
    if not (key_file := os.environ.get("AICPM_KEY")):
        raise InputError("set AICPM_KEY to a key file, such as `aicpm keygen` makes")
    key = read_key(key_file, lambda: os.environ.get(PASSPHRASE_VARIABLE))
    given = os.environ.get("AICPM_PROVIDER")
    provider, key_id = identity_of(key_file, key.public_key, given, "AICPM_PROVIDER")
    signer = CompletionSigner(Signer(key, provider_id=provider, key_id=key_id), _raw_html())
    own = {"key_id": key_id, "key": b64.encode_url(key.public_key)}
    listed = {"provider_id": provider, "keys": _keys(provider, own)}
    _serve({"version": 1, "providers": [listed]}, signer)
    return _Callback()


def _raw_html() -> RawHtml:
    value = os.environ.get("AICPM_RAW_HTML", "drawn")
    if value not in get_args(RawHtml):
        raise InputError(f"AICPM_RAW_HTML is {value!r}, and not drawn or escaped")
    return cast(RawHtml, value)


def _keys(provider: str, own: Json) -> list[Json]:
    if not (name := os.environ.get("AICPM_KEY_LIST")):
        return [own]
    listed = read_file(name)
    with naming(name):
        keys = listed_keys(provider, listed)
        if b64.decode_either(own["key"]) not in (b64.decode_either(key["key"]) for key in keys):
            raise InputError("it does not list the key in AICPM_KEY")
    return keys


def _serve(key_list: Mapping[str, Any], signer: CompletionSigner) -> None:
    from litellm.proxy.proxy_server import app

    def reply(_request: object) -> JSONResponse:
        return JSONResponse(key_list, headers={"Access-Control-Allow-Origin": "*"})

    app.router.routes.insert(0, Route(f"/{WELL_KNOWN}", reply))  # before the proxy's catch-alls
    # The application has started by now, so it takes no more middleware, but its router does.
    app.router.middleware_stack = signing(app.router.middleware_stack, signer)


def __getattr__(name: str) -> CustomLogger:
    if name != "callback":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return _configured()
