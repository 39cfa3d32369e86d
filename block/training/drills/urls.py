from django.urls import path

from block.training.drills import demo_drills, overlay, views

urlpatterns = [
    path("drills/", views.drills_page, name="drills"),
    path("drills/<str:copy>/", views.drill_page, name="drill"),
    path("drills/<str:copy>/assessment/", views.assessment_page, name="drill_assessment"),
    path("drills/<str:copy>/record.pdf", views.record_pdf, name="drill_record"),
    path("drills/<str:copy>/replay/", views.replay, name="drill_replay"),
    path("drills/<str:code>/overlay/", overlay.overlay, name="drill_overlay"),
    path("demo/<str:code>/drill/", demo_drills.start, name="demo_drill"),
]
