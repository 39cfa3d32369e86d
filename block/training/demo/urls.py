from django.urls import path

from block.training.demo import views

urlpatterns = [
    path("", views.first_page),
    path("demo/post/", views.take_post, name="take_post"),
    path("demo/<str:code>/side-by-side/", views.side_by_side, name="side_by_side"),
    path("demo/<str:code>/known-trains/", views.known_trains, name="demo_known_trains"),
    path("demo/<str:code>/printers/", views.printers, name="demo_printers"),
    path("demo/<str:code>/paper/", views.paper, name="demo_paper"),
    path("demo/<str:code>/instrument/", views.instrument, name="demo_instrument"),
]
