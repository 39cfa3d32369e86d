from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path

from block.access import Caller, for_roles


@for_roles("admin")
def frame(request: HttpRequest, caller: Caller) -> HttpResponse:
    return render(request, "setup/base.html")


urlpatterns = [
    path("setup/lines/", frame, name="setup"),
    path("setup/staff/", frame, name="setup_staff"),
]
