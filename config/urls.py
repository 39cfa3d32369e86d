from django.urls import include, path, re_path

from block import health
from block.api.base import nowhere
from block.api.routes import api
from block.operations.metrics import metrics

urlpatterns = [
    path("api/v1/", api.urls),
    re_path(r"^api(?:/|$)", nowhere),
    path("healthz", health.healthz),
    path("metrics", metrics),
    path("", include("block.screens.urls")),
    path("", include("block.service.urls")),
    path("", include("block.setup.urls")),
    path("", include("block.review.urls")),
    path("", include("block.drills.urls")),
    path("", include("block.semiauto.urls")),
    path("", include("block.procedures.urls")),
    path("", include("tickets.urls")),
]

handler403 = "block.screens.pages.forbidden"
handler404 = "block.screens.pages.not_found"
