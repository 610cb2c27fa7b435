import pytest

from dam_portfolio.plans.models import SavedPlan


@pytest.fixture
def save(dams, analyst):
    """Saves the plan that the page shows for a query."""

    def saved(name, query):
        seen = analyst.get(f"/j/valley/budget/?{query}").context["seen"]
        assert analyst.post(f"/j/valley/budget/save/?{query}", {"name": name, "seen": seen}).status_code == 302
        return SavedPlan.objects.get(name=name)

    return saved
