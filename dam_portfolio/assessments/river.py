"""One dam of a stored run, with all that its risk depends on."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from django.shortcuts import get_object_or_404

from dam_portfolio.accounts.models import Membership
from dam_portfolio.assessments.models import Result, Run
from dam_portfolio.assessments.runs import workings_of
from risk_engine import Assumptions
from risk_engine.workings import Workings


@dataclass(frozen=True, eq=False)
class River:
    result: Result
    work: Workings
    """Of the dam and those that it would take with it, which may be other owners'."""
    place: int
    """The dam's position in `work`."""
    assumptions: Assumptions

    @classmethod
    def of(cls, member: Membership, dam_pk: int) -> Self:
        """In the current run. Raises Http404 if the member cannot see the dam, or it has no result yet."""
        run = Run.objects.current(member.jurisdiction_id)
        ((result, own),) = workings_of([get_object_or_404(Result.objects.visible_to(member, run), dam_id=dam_pk)])
        # By the ids in the run, since a dam's may have changed since.
        below = own.cascades.downstream.tolist()
        others = workings_of(result.run.results.filter(code__in=below)) if below else ()
        work = Workings.join([own, *(each for _, each in others)])
        order = np.argsort(work.dams.id)
        return cls(result, work.of_dams(order), int(order.argmin()), result.run.assumption_set.assumptions)
