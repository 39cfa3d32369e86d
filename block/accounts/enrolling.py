"""The pages that a device opens to be enrolled."""

from django.contrib import auth
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from block.accounts.labels import post_label
from block.accounts.signing_in import form_page
from block.identity import devices


@form_page
@never_cache
def enrol(request: HttpRequest) -> HttpResponse:
    """Only a POST uses the code up: a scanner's preview of the link must not."""
    code = (request.POST.get("code") or request.GET.get("code", ""))[:100]
    if not code:
        return render(request, "accounts/enrol.html")
    device, before = devices.waiting_for(code).first(), devices.of(request)
    if device and request.method != "POST":
        context = {"code": code, "device": device, "post": post_label(device), "before": before}
        return render(request, "accounts/enrol.html", context)
    secret = devices.enrol(device, before) if device else None
    if secret is None:
        error = _("That code is wrong, used or out of date. Check it, or ask for another.")
        return render(request, "accounts/enrol.html", {"code": code, "error": error}, status=404)
    # An administrator who enrols a tablet from the tablet must not be left signed in on it.
    auth.logout(request)
    response = redirect("sign_in")
    devices.set_cookie(request, response, secret)
    return response
