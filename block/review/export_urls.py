from django.urls import path

from block.review.exports import views

urlpatterns = [
    path("review/<str:reference>/report.pdf", views.report, name="review_report"),
    path("review/<str:reference>/exports/<str:name>", views.export, name="review_export"),
]
