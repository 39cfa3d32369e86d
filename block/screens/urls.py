from django.urls import path
from django.views.i18n import set_language

from block.screens import pwa, sign_in
from block.screens.console.views import console_page
from block.screens.driver.views import driver_page
from block.screens.hand_signals import hand_signals_page
from block.screens.platform.views import platform_page
from block.screens.station.order_slips import print_slip
from block.screens.station.views import station_page

urlpatterns = [
    path("sign-out/", sign_in.sign_out, name="sign_out"),
    path("post/", sign_in.own_post, name="own_post"),
    path("language/", set_language, name="set_language"),
    path("manifest.webmanifest", pwa.manifest),
    path("sw.js", pwa.service_worker),
    path("hand-signals/", hand_signals_page, name="hand_signals"),
    path("lines/<str:code>/console/", console_page, name="console"),
    path("lines/<str:code>/driver/", driver_page, name="driver"),
    path("lines/<str:code>/stations/<str:station>/", station_page, name="station"),
    path(
        "lines/<str:code>/stations/<str:station>/orders/<int:order>/slip",
        print_slip,
        name="order_slip",
    ),
    path("lines/<str:code>/stations/<str:station>/platform/", platform_page, name="platform"),
]
