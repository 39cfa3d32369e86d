from django.urls import path

from block.procedures.pages import choosing, equipment, finding, importing, running

_LINE = "lines/<str:code>/procedures/"
_REGISTER = "lines/<str:code>/stations/<str:station>/equipment"
_SETUP = "setup/lines/<str:code>/procedures/"

urlpatterns = [
    path(_LINE, choosing.overview, name="procedures"),
    path(f"{_LINE}finder/", finding.finder, name="case_finder"),
    path(f"{_LINE}blank/<str:name>.pdf", running.blank_on_paper, name="blank_checklist"),
    path(f"{_LINE}runs/<int:run>/", running.checklist, name="checklist"),
    path(f"{_LINE}runs/<int:run>.pdf", running.run_on_paper, name="checklist_pdf"),
    path(f"{_REGISTER}/", equipment.book, name="equipment_register"),
    path(f"{_REGISTER}.pdf", equipment.book_on_paper, name="equipment_register_pdf"),
    path(_SETUP, importing.procedures, name="setup_procedures"),
    path(f"{_SETUP}<str:name>.yaml", importing.as_yaml, name="procedure_yaml"),
]
