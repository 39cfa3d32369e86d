from django.urls import include, path, re_path

from block.api.routes import api
from block.operations.metrics import metrics
from block.web.api_base import nowhere
from tickets.spool import presence

urlpatterns = [
    path("api/v1/", api.urls),
    re_path(r"^api(?:/|$)", nowhere),
    path("healthz", presence.healthz),
    path("metrics", metrics),
    path("", include("block.screens.urls")),
    path("", include("block.accounts.urls")),
    path("", include("block.setup.urls")),
    path("", include("block.review.urls")),
    path("", include("block.training.drills.urls")),
    path("", include("block.training.semiauto.urls")),
    path("", include("block.procedures.urls")),
    path("", include("block.training.demo.urls")),
    path("", include("block.forms.urls")),
    path("", include("tickets.urls")),
]

handler403 = "block.web.pages.forbidden"
handler404 = "block.web.pages.not_found"
