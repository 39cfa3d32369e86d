from django.urls import path
from django.views.i18n import set_language

from block.screens import sign_in

urlpatterns = [
    path("sign-in/", sign_in.sign_in, name="sign_in"),
    path("sign-out/", sign_in.sign_out, name="sign_out"),
    path("post/", sign_in.own_post, name="own_post"),
    path("language/", set_language, name="set_language"),
]
