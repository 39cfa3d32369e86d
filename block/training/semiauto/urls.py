from django.urls import path

from block.training.semiauto import panel, views

urlpatterns = [
    path("instrument/", views.exercises_page, name="instrument_exercises"),
    path("instrument/<str:copy>/", views.exercise_page, name="instrument_exercise"),
    path("instrument/<str:copy>/observations.pdf", views.table_pdf, name="instrument_table"),
    path(
        "lines/<str:code>/stations/<str:station>/instrument/<str:toward>/",
        panel.panel_page,
        name="instrument",
    ),
]
