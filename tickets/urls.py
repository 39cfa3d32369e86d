from django.urls import URLPattern, URLResolver, include, path

from tickets.forms import route_tickets, train_log
from tickets.views import checking, listing, printing, waiting

_of_a_station = [
    path("log.pdf", printing.shift_log, name="train_log_pdf"),
    path("shifts/<int:shift>/log.pdf", printing.shift_log, name="shift_log_pdf"),
    path("blank-log.pdf", printing.blank, {"builder": train_log.blank}, name="blank_log_pdf"),
    path(
        "blank-tickets.pdf",
        printing.blank,
        {"builder": route_tickets.blank},
        name="blank_tickets_pdf",
    ),
]
_of_a_working = [
    path("logs.pdf", printing.working_logs, name="working_logs_pdf"),
    path("orders.pdf", printing.orders, name="order_register_pdf"),
    path("tickets.pdf", printing.spent_tickets, name="spent_tickets_pdf"),
]
_of_a_line: list[URLPattern | URLResolver] = [
    path("", listing.forms, name="forms"),
    path("orders.pdf", printing.orders_outside, name="orders_outside_pdf"),
    path("stations/<str:station>/", include(_of_a_station)),
    path("workings/<int:working>/", include(_of_a_working)),
    path("route-sheets/<int:number>.pdf", printing.sheet, name="route_sheet_pdf"),
]

urlpatterns = [
    path("lines/<str:code>/check/", checking.page, name="check"),
    path("lines/<str:code>/forms/", include(_of_a_line)),
    path("jobs/<uuid:job_id>/", waiting.page, name="job"),
    path("jobs/<uuid:job_id>/status", waiting.status, name="job_status"),
    path("jobs/<uuid:job_id>/file", waiting.file, name="job_file"),
]
