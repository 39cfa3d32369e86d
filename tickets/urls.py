from django.urls import path

from tickets.check import views

urlpatterns = [path("lines/<str:code>/check/", views.page, name="check")]
