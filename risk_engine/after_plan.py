"""The portfolio's scenarios once a plan's works are done."""

from dataclasses import replace

import numpy as np

from risk_engine import evaluation
from risk_engine.arrays import Ints
from risk_engine.assumptions import Assumptions
from risk_engine.model.attach import documents_of
from risk_engine.scenarios import Scenarios
from risk_engine.workings import Workings


def scenarios_after(work: Workings, rows: Ints, assumptions: Assumptions) -> Scenarios:
    """`rows` are alternatives, at most one for each dam. As in the plan, each sees the other dams as they are today."""
    works = work.alternatives.take(np.sort(rows))
    if not len(works):
        return work.scenarios
    documents = documents_of(work.models.take(np.isin(work.models.dam, works.dam)))
    portfolio = replace(work.portfolio, alternatives=works)
    changed, _ = evaluation.scenarios_after_works(portfolio, documents, work.likelihood, work.cascades, assumptions)
    kept = work.scenarios.take(~np.isin(work.scenarios.dam, works.dam))
    joined = Scenarios.concatenate([kept, replace(changed, dam=works.dam[changed.dam])])
    return joined.take(np.argsort(joined.dam, kind="stable"))
