"""The priority list as a URL asks for it: ranked, filtered, searched and sorted in the database."""

from collections.abc import Iterator
from typing import Any

import django_filters
from django.db.models import Count, F, Q, QuerySet, Sum
from django.db.models.functions import Lower
from django.http import QueryDict

from dam_portfolio.accounts.models import Membership
from dam_portfolio.assessments.models import Result, Run
from dam_portfolio.exchange import glossary
from dam_portfolio.exchange.ranked_list import COLUMNS
from risk_engine.flags import Assumed, Guideline, names_of
from risk_engine.inputs import CONDITIONS, HAZARDS

_OVER = Q(tolerability="exceeds")
_TO_LIFE = Guideline.LIFE_LOSS | Guideline.FN_LINE
_GROUPS = {
    "over": ("Over a guideline", _OVER),
    "uncosted": ("Over, with no costed alternative", _OVER & Q(has_costed_alternative=False)),
    "lives": ("Over the life-loss guideline", Q(guidelines_exceeded__in=[b for b in range(16) if b & _TO_LIFE])),
    "review": ("For special review", Q(tolerability="special_review")),
    "contradicted": ("With a model to review", Q(needs_review=True)),
    "within": ("Within the guidelines", Q(tolerability="within")),
}
SORTS: dict[str, F | Lower] = {
    "rank": F("rank"),
    "name": Lower("name"),
    "probability": F("failure_probability"),
    "life-loss": F("expected_life_loss"),
    "economic-risk": F("economic_risk"),
    "cost": F("cost_per_life_saved"),
}


def _category(values: tuple[str, ...], label: str) -> Any:
    choices = [(value, value.capitalize()) for value in (*values, "unknown")]
    return django_filters.ChoiceFilter(label=label, choices=choices, empty_label="Any", method="by_category")


class ResultFilter(django_filters.FilterSet):  # type: ignore[misc]
    q = django_filters.CharFilter(label="Search", method="by_words")
    show = django_filters.ChoiceFilter(
        label="Guidelines", choices=[(k, v[0]) for k, v in _GROUPS.items()], empty_label="All dams", method="by_group"
    )
    hazard = _category(HAZARDS, "Hazard class")
    condition = _category(CONDITIONS, "Condition")
    basis = django_filters.ChoiceFilter(
        label="Probability from", choices=list(glossary.BASES.items()), empty_label="Any"
    )
    consequence_basis = django_filters.ChoiceFilter(
        label="Life loss from", choices=list(glossary.CONSEQUENCE_BASES.items()), empty_label="Any"
    )

    def by_words(self, results: QuerySet[Result], name: str, value: str) -> QuerySet[Result]:
        for word in value.split()[:10]:
            results = results.filter(Q(name__icontains=word) | Q(code__icontains=word) | Q(dam__owner__icontains=word))
        return results

    def by_group(self, results: QuerySet[Result], name: str, value: str) -> QuerySet[Result]:
        return results.filter(_GROUPS[value][1])

    def by_category(self, results: QuerySet[Result], name: str, value: str) -> QuerySet[Result]:
        return results.filter(**{name: "" if value == "unknown" else value})


class Listing:
    def __init__(self, member: Membership, query: QueryDict) -> None:
        self.run = Run.objects.asked_for(member, query)
        self.member = member
        self.frozen = bool(query.get("run"))
        default = self.run.default_ranking if self.run else "life-loss"
        self.by = query["by"] if query.get("by") in glossary.RANKINGS else default
        self.sort = query["sort"] if query.get("sort", "").removeprefix("-") in SORTS else "rank"
        self.all = Result.objects.visible_to(member, self.run, frozen=self.frozen).annotate(
            rank=F(Result.rank_field(str(self.by)))
        )
        self.filter = ResultFilter(query, self.all)

    @property
    def is_filtered(self) -> bool:
        return bool(self.filter.form.has_changed())

    @property
    def results(self) -> QuerySet[Result]:
        """A dam keeps its rank in the whole jurisdiction, whatever the filters and the sort."""
        key = SORTS[str(self.sort).removeprefix("-")]
        order = key.desc(nulls_last=True) if str(self.sort).startswith("-") else key.asc(nulls_last=True)
        results: QuerySet[Result] = self.filter.qs.order_by(order, "rank")
        return results

    def attention(self) -> dict[str, Any]:
        return self.all.aggregate(
            dams=Count("pk"),
            screened=Count("pk", filter=Q(basis="screening")),
            assumed=Count("pk", filter=Q(consequence_basis="assumed")),
            life_loss=Sum("expected_life_loss"),
            failures=Sum("failure_probability"),
            **{name: Count("pk", filter=condition) for name, (_, condition) in _GROUPS.items()},
        )

    def most_urgent_uncosted(self) -> QuerySet[Result]:
        return self.all.filter(_GROUPS["uncosted"][1]).order_by("rank_by_life_loss")[:3]

    def records(self) -> Iterator[dict[str, Any]]:
        """Rows as `dam-portfolio rank` writes them, except that an owner is not told another owner's dam's id."""
        own = None if self.member.in_office else set(self.all.values_list("code", flat=True))
        for row in self.results.values_list(*("code" if name == "id" else name for name in COLUMNS)):
            record = dict(zip(COLUMNS, row, strict=True))
            record["assumed"] = names_of(Assumed(record["assumed"]))
            record["guidelines_exceeded"] = names_of(Guideline(record["guidelines_exceeded"]))
            if own is not None and record["main_dam"] not in own:
                record["main_dam"] = ""
            yield record
