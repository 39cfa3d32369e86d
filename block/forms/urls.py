from django.urls import URLPattern, URLResolver, include, path

from block.forms import listing, train_log, views
from block.printing import waiting
from tickets import route_tickets

_of_a_station = [
    path("log.pdf", views.shift_log, name="train_log_pdf"),
    path("shifts/<int:shift>/log.pdf", views.shift_log, name="shift_log_pdf"),
    path("blank-log.pdf", views.blank, {"builder": train_log.blank}, name="blank_log_pdf"),
    path(
        "blank-tickets.pdf",
        views.blank,
        {"builder": route_tickets.blank},
        name="blank_tickets_pdf",
    ),
]
_of_a_working = [
    path("logs.pdf", views.working_logs, name="working_logs_pdf"),
    path("orders.pdf", views.orders, name="order_register_pdf"),
    path("tickets.pdf", views.spent_tickets, name="spent_tickets_pdf"),
]
_of_a_line: list[URLPattern | URLResolver] = [
    path("", listing.forms, name="forms"),
    path("orders.pdf", views.orders_outside, name="orders_outside_pdf"),
    path("stations/<str:station>/", include(_of_a_station)),
    path("workings/<int:working>/", include(_of_a_working)),
    path("route-sheets/<int:number>.pdf", views.sheet, name="route_sheet_pdf"),
]

urlpatterns = [
    path("lines/<str:code>/forms/", include(_of_a_line)),
    path("jobs/<uuid:job_id>/", waiting.page, name="job"),
    path("jobs/<uuid:job_id>/status", waiting.status, name="job_status"),
    path("jobs/<uuid:job_id>/file", waiting.file, name="job_file"),
]
