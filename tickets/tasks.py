"""What the worker does for the forms."""

from uuid import UUID

from config.celery import app
from tickets import jobs


@app.task(name="forms.make")
def make(job_id: str) -> None:
    jobs.run(UUID(job_id))


@app.task(name="forms.remove_old")
def remove_old() -> None:
    jobs.remove_old()
