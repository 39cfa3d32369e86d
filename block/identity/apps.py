from django.apps import AppConfig


class IdentityConfig(AppConfig):
    name = "block.identity"
    label = "service"  # Its tables and applied migrations are known by this.
