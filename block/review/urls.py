from django.urls import include, path

from block.review.pages import finding, overview, replay, stories

urlpatterns = [
    path("review/", finding.search_page, name="review"),
    path("review/import/", finding.upload, name="review_import"),
    path("review/<str:reference>/", overview.case_page, name="review_case"),
    path("review/<str:reference>/replay/", replay.replay_page, name="review_replay"),
    path("review/<str:reference>/train/", stories.train_page, name="review_train"),
    path("review/<str:reference>/ticket/", stories.ticket_page, name="review_ticket"),
    path("", include("block.review.export_urls")),
]
