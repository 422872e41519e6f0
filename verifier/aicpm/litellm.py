"""Signs every answer that passes through a LiteLLM proxy. In its configuration:

    litellm_settings:
      callbacks: [aicpm.litellm.callback]
    environment_variables:
      AICPM_KEY: /etc/litellm/chat.pem
      AICPM_LINKS: "true"

Each answer then carries its chunk records as `aicpm_records`, and a link after each passage.
"""

import os
import re
from collections.abc import AsyncIterator, Callable, Mapping
from functools import cache, partial
from typing import Any, cast, get_args

from litellm.integrations.custom_logger import CustomLogger
from litellm.litellm_core_utils.streaming_handler import CustomStreamWrapper
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from aicpm._core import b64
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._native.files import PASSPHRASE_VARIABLE, naming, read_file
from aicpm._publish.gateway.exchange import Exchange, current
from aicpm._publish.gateway.history import remove_links
from aicpm._publish.gateway.replies import signing
from aicpm._publish.gateway.structured import asks_for_structure
from aicpm._publish.gateway.switches import SETTING, checked, most_specific, setting_in
from aicpm._publish.gateway.upstream import exchange_of, field, watch
from aicpm._publish.key_files import identity_of, read_key
from aicpm._publish.landing_page import landing_page, translations
from aicpm._publish.raw_html import RawHtml
from aicpm._publish.signer import Signer
from aicpm._sources.aicpm.link_format import PATH
from aicpm._trust_store.key_lists import WELL_KNOWN, listed_keys

__all__ = ["callback"]

callback: CustomLogger
"""Made when the proxy asks for it, which is after it has set its variables."""


_ANSWERING_CALLS = ("completion", "acompletion", "responses", "aresponses", "anthropic_messages")
_LONGEST_HEAD = 10_000
_STARTED_MESSAGE = re.compile(rb'"message_start".*?"model":\s*"([^"\\]+)"')


class _Callback(CustomLogger):  # type: ignore[misc]
    """Only takes notes. No hook may sign: a guardrail can run after any of them."""

    def __init__(self, provider: str, links: bool | None) -> None:
        super().__init__()
        self._provider, self._links = provider, links

    async def async_pre_call_hook(
        self, user_api_key_dict: Any, cache: object, data: Json, call_type: str
    ) -> Json:
        remove_links(data)
        if call_type in _ANSWERING_CALLS and (exchange := current.get()):
            exchange.call_id = data.get("litellm_call_id")
            exchange.links_of_key = setting_in(
                user_api_key_dict.metadata, "a key's", self._provider
            )
            exchange.is_structured = asks_for_structure(data)
            self._decide(exchange, None)
        return data

    async def async_pre_call_deployment_hook(self, kwargs: Json, call_type: object) -> None:
        """Called for each model that is tried, so a fallback's own setting counts."""
        from litellm.proxy.proxy_server import llm_router

        if exchange := exchange_of(kwargs.get("litellm_call_id")):
            # The setting comes from the router, since a request can carry a model_info too.
            chosen = field(kwargs.get("model_info"), "id")
            if model := llm_router and chosen and llm_router.get_model_info(chosen):
                exchange.is_structured |= asks_for_structure(model["litellm_params"])
                self._decide(exchange, setting_in(model["model_info"], "a model's", self._provider))

    def _decide(self, exchange: Exchange, of_model: bool | None) -> None:
        is_on = most_specific(exchange.links_of_key, of_model, self._links)
        exchange.has_links = is_on and not exchange.is_structured

    async def async_post_call_streaming_deployment_hook(
        self, request_data: Json, response_chunk: object, call_type: object
    ) -> None:
        """Sees the events of a model that speaks the Responses protocol, on any route."""
        response = field(response_chunk, "response")
        call_id = field(request_data.get("litellm_params"), "litellm_call_id")
        if response and (exchange := exchange_of(call_id)):
            exchange.model = field(response, "model") or exchange.model

    async def async_post_call_success_hook(
        self, data: Json, user_api_key_dict: object, response: object
    ) -> None:
        _note_model(response)

    async def async_post_call_streaming_iterator_hook(
        self, user_api_key_dict: object, response: AsyncIterator[Any], request_data: Json
    ) -> AsyncIterator[Any]:
        head = b""  # the Messages route passes bytes, which may be cut anywhere
        async for chunk in response:
            if isinstance(chunk, bytes) and len(head) < _LONGEST_HEAD:
                head += chunk
            _note_model(head or chunk)
            yield chunk


def _note_model(answer: object) -> None:
    if not (exchange := current.get()) or exchange.model:
        return
    if isinstance(answer, bytes):
        found = _STARTED_MESSAGE.search(answer)
        exchange.model = found[1].decode(errors="replace") if found else ""
    else:
        named = field(answer, "response") or field(answer, "message") or answer
        exchange.model = field(named, "model") or ""


@cache
def _configured() -> _Callback:
    if not (key_file := os.environ.get("AICPM_KEY")):
        raise InputError("set AICPM_KEY to a key file, such as `aicpm keygen` makes")
    key = read_key(key_file, lambda: os.environ.get(PASSPHRASE_VARIABLE))
    given = os.environ.get("AICPM_PROVIDER")
    provider, key_id = identity_of(key_file, key.public_key, given, "AICPM_PROVIDER")
    links = checked(os.environ.get("AICPM_LINKS"), "AICPM_LINKS", provider)
    _check_models(provider)
    signer = Signer(key, provider_id=provider, key_id=key_id)
    own = {"key_id": key_id, "key": b64.encode_url(key.public_key)}
    listed = {"provider_id": provider, "keys": _keys(provider, own)}
    _serve({"version": 1, "providers": [listed]}, partial(Exchange, signer, _raw_html()))
    watch(CustomStreamWrapper)
    return _Callback(provider, links)


def _check_models(provider: str) -> None:
    from litellm.proxy.proxy_server import proxy_config

    for model in proxy_config.get_config_state().get("model_list") or ():
        value = field(model.get("model_info"), SETTING)
        checked(value, f"{SETTING} of the model {model.get('model_name')}", provider)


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


def _serve(key_list: Mapping[str, Any], new_exchange: Callable[[], Exchange]) -> None:
    from litellm.proxy.proxy_server import app

    def reply(_request: object) -> JSONResponse:
        return JSONResponse(key_list, headers={"Access-Control-Allow-Origin": "*"})

    def serving(path: str, content: bytes, media_type: str) -> Route:
        return Route(path, lambda _: Response(content, media_type=media_type))

    pages = [serving(path, landing_page(), "text/html") for path in (PATH, PATH.rstrip("/"))]
    pages += (serving(PATH + name, one, "application/json") for name, one in translations().items())
    app.router.routes[:0] = Route(f"/{WELL_KNOWN}", reply), *pages  # before the proxy's catch-alls
    # The application has started by now, so it takes no more middleware, but its router does.
    app.router.middleware_stack = signing(app.router.middleware_stack, new_exchange)


def __getattr__(name: str) -> CustomLogger:
    if name != "callback":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return _configured()
