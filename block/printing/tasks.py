"""What the worker does for the forms."""

from uuid import UUID

from celery import shared_task

from block.printing import jobs


@shared_task(name="forms.make")
def make(job_id: str) -> None:
    jobs.run(UUID(job_id))


@shared_task(name="forms.remove_old")
def remove_old() -> None:
    jobs.remove_old()
