from django.urls import path

from block.setup import editing, overview, printer_page, readiness, staff, staff_import, upload

urlpatterns = [
    path("setup/lines/", overview.lines_page, name="setup"),
    path("setup/lines/import", upload.upload_page, name="setup_upload"),
    path("setup/lines/<str:code>/", editing.line_page, name="setup_line"),
    path("setup/lines/<str:code>/line.yaml", editing.line_file, name="setup_line_file"),
    path("setup/lines/<str:code>/settings/", editing.settings_page, name="setup_settings"),
    path(
        "setup/lines/<str:code>/stations/<str:station>/", editing.station_page, name="setup_station"
    ),
    path(
        "setup/lines/<str:code>/stations/<str:station>/printer/",
        printer_page.printer_page,
        name="setup_printer",
    ),
    path("setup/staff/", staff.staff_page, name="setup_staff"),
    path("setup/staff/add/", staff.person_page, name="setup_person_add"),
    path("setup/staff/<int:person_id>/", staff.person_page, name="setup_person"),
    path("setup/staff/import/", staff_import.import_page, name="setup_staff_import"),
    path("setup/staff/template.xlsx", staff_import.template_file, name="setup_staff_template"),
    path("lines/<str:code>/readiness/", readiness.readiness_page, name="readiness"),
]
