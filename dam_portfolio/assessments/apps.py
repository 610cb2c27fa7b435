from django.apps import AppConfig


class AssessmentsConfig(AppConfig):
    name = "dam_portfolio.assessments"

    def ready(self) -> None:
        from dam_portfolio.assessments.jobs import on_inputs_changed
        from dam_portfolio.inventory.changes import inputs_changed

        inputs_changed.connect(on_inputs_changed)
