"""Signs every chat completion that passes through a LiteLLM proxy. In its configuration:

    litellm_settings:
      callbacks: [aicpm.litellm.callback]
    environment_variables:
      AICPM_KEY: /etc/litellm/chat.pem

Each choice then carries its chunk records as `aicpm_records`.
"""

import asyncio
import os
from collections.abc import AsyncIterator, Callable, Mapping
from functools import cache, partial
from typing import Any, cast, get_args

from litellm.integrations.custom_logger import CustomLogger
from litellm.types.utils import ModelResponse, ModelResponseStream
from starlette.responses import JSONResponse
from starlette.routing import Route

from aicpm._core import b64
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._native.files import PASSPHRASE_VARIABLE, naming, read_file
from aicpm._publish.completions import CompletionSigner, StreamedChoices
from aicpm._publish.key_files import identity_of, read_key
from aicpm._publish.raw_html import RawHtml
from aicpm._publish.signer import Signer
from aicpm._trust_store.key_lists import WELL_KNOWN, listed_keys

__all__ = ["callback"]

callback: CustomLogger
"""Made when the proxy asks for it, which is after it has set its variables."""


class _Callback(CustomLogger):  # type: ignore[misc]
    """Other kinds of response, such as embeddings, pass unchanged."""

    def __init__(self, signer: CompletionSigner) -> None:
        super().__init__()
        self._signer = signer

    async def async_post_call_success_hook(
        self, data: Json, user_api_key_dict: object, response: Any
    ) -> Any:
        if not isinstance(response, ModelResponse):
            return response

        def records_of(choice: Any) -> list[Json]:
            return self._signer.records_of(choice.message.content or "", response.model)

        return await asyncio.to_thread(_with_records, response, records_of)

    async def async_post_call_streaming_iterator_hook(
        self, user_api_key_dict: object, response: AsyncIterator[Any], request_data: Json
    ) -> AsyncIterator[Any]:
        choices = StreamedChoices(self._signer)

        last: Any = None
        async for chunk in response:
            if isinstance(chunk, ModelResponseStream):
                last = chunk
                yield _with_records(chunk, partial(_feed, choices, chunk.model))
            else:
                yield chunk
        # Of several choices, the proxy passes on the end of only one.
        for index in choices.unfinished():
            if records := choices.feed(index, "", last.model, is_last=True):
                yield _chunk_after(last, index, records)


def _feed(choices: StreamedChoices, model: str, choice: Any) -> list[Json]:
    piece, is_last = choice.delta.content or "", bool(choice.finish_reason)
    return choices.feed(choice.index, piece, model, is_last=is_last)


def _chunk_after(last: Any, index: int, records: list[Json]) -> Any:
    """The proxy would drop a chunk that had neither text nor `provider_specific_fields`."""
    shared = {"id": last.id, "created": last.created, "model": last.model}
    empty = ModelResponseStream([{"index": index}], provider_specific_fields={}, **shared)
    return _with_records(empty, lambda _: records)


def _with_records(response: Any, records_of: Callable[[Any], list[Json]]) -> Any:
    """A copy: the proxy logs the original, and would not know to redact a record's text."""
    records = list(map(records_of, response.choices))
    if not any(records):
        return response
    choices = [
        choice.model_copy(update={"aicpm_records": own}) if own else choice
        for choice, own in zip(response.choices, records, strict=True)
    ]
    return response.model_copy(update={"choices": choices})


@cache
def _configured() -> _Callback:
    if not (key_file := os.environ.get("AICPM_KEY")):
        raise InputError("set AICPM_KEY to a key file, such as `aicpm keygen` makes")
    key = read_key(key_file, lambda: os.environ.get(PASSPHRASE_VARIABLE))
    given = os.environ.get("AICPM_PROVIDER")
    provider, key_id = identity_of(key_file, key.public_key, given, "AICPM_PROVIDER")
    signer = CompletionSigner(Signer(key, provider_id=provider, key_id=key_id), _raw_html())
    own = {"key_id": key_id, "key": b64.encode_url(key.public_key)}
    _serve({"version": 1, "providers": [{"provider_id": provider, "keys": _keys(provider, own)}]})
    return _Callback(signer)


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


def _serve(key_list: Mapping[str, Any]) -> None:
    from litellm.proxy.proxy_server import app

    def reply(_request: object) -> JSONResponse:
        return JSONResponse(key_list, headers={"Access-Control-Allow-Origin": "*"})

    app.router.routes.insert(0, Route(f"/{WELL_KNOWN}", reply))  # before the proxy's catch-alls


def __getattr__(name: str) -> CustomLogger:
    if name != "callback":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return _configured()
