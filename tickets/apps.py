from django.apps import AppConfig


class TicketsConfig(AppConfig):
    name = "tickets"

    def ready(self) -> None:
        from block.log import projections
        from tickets import projection

        projections.PARTS[self.label] = projection.project
