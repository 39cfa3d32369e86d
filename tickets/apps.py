from django.apps import AppConfig


class TicketsConfig(AppConfig):
    name = "tickets"

    def ready(self) -> None:
        from block.log import projections
        from tickets import projection
        from tickets.spool import jobs

        projections.PARTS[self.label] = projection.project
        projections.PARTS[jobs.__name__] = jobs.project
