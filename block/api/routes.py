"""The routers of `/api/v1`, put together with their OpenAPI description."""

from typing import Any

from ninja import NinjaAPI
from ninja.openapi.schema import OpenAPISchema

from block.api import base, commands, reading


class Api(NinjaAPI):
    def get_openapi_schema(self, **kwargs: Any) -> OpenAPISchema:
        schema = super().get_openapi_schema(**kwargs)
        schema["components"]["schemas"] |= commands.command_schemas()
        return schema


api = Api(
    title="Lupiao",
    version="1",
    description="Telephone block for metros. An aid to a manual procedure, not signalling.",
    urls_namespace="api",
    auth=[base.Bearer(), base.Cookie()],
    docs_decorator=base.signed_in,  # type: ignore[arg-type]
)
for kind, handler in base.HANDLERS.items():
    api.add_exception_handler(kind, handler)

api.add_router("", commands.router)
api.add_router("", reading.router)
