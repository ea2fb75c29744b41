from importlib import import_module

from django.apps import AppConfig


class LinksConfig(AppConfig):
    name = "planner.links"

    def ready(self) -> None:
        import_module("planner.links.transport.receivers")
