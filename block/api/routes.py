"""The routers of `/api/v1`, put together with their OpenAPI description."""

from typing import Any

from django.urls import URLPattern, URLResolver, path, re_path
from ninja import NinjaAPI, Swagger
from ninja.openapi.schema import OpenAPISchema

from block.api import commands, evidence, known_trains, reading
from block.web import api_base
from tickets import api as tickets


class Api(NinjaAPI):
    @property
    def urls(self) -> tuple[list[URLResolver | URLPattern], str, str]:
        """Ninja's, except that a wrong address or method is answered in JSON too."""
        patterns, app_name, namespace = super().urls
        for pattern in patterns:
            if isinstance(pattern, URLPattern):
                pattern.callback = api_base.with_json_for_wrong_method(pattern.callback)
        nowhere = api_base.nowhere
        return [path("", nowhere), *patterns, re_path("", nowhere)], app_name, namespace

    def get_openapi_schema(self, **kwargs: Any) -> OpenAPISchema:
        schema = super().get_openapi_schema(**kwargs)
        schema["components"]["schemas"] |= commands.command_schemas()
        return schema


api = Api(
    title="Lupiao",
    version="1",
    description="Telephone block for metros. An aid to a manual procedure, not signalling.",
    urls_namespace="api",
    auth=[api_base.Bearer(), api_base.Cookie()],
    docs=Swagger({"validatorUrl": None}),
    docs_decorator=api_base.signed_in,
)
for kind, handler in api_base.HANDLERS.items():
    api.add_exception_handler(kind, handler)

api.add_router("", commands.router)
api.add_router("", reading.router)
api.add_router("", evidence.router)
api.add_router("", known_trains.router)
api.add_router("", tickets.router)
