"""What a reader must know before trusting a list."""

from collections.abc import Iterator

import numpy as np

from risk_engine.arrays import Bools, Texts
from risk_engine.workings import Workings


def cautions(work: Workings) -> list[str]:
    return [*_on_evidence(work), *_on_works(work)]


def _on_evidence(work: Workings) -> Iterator[str]:
    total = len(work.dams)
    if screened := int((work.likelihood.basis == "screening").sum()):
        yield (
            f"The failure probability of {screened:,} of {total:,} dams comes from screening. "
            "A screening list is a first sort, not an engineering assessment."
        )
    if assumed := int((work.losses.basis == "assumed").sum()):
        yield (
            f"The life loss of {assumed:,} of {total:,} dams is assumed from hazard class and size, "
            "and may be wrong many times over. Give a population at risk or inundation zones."
        )
    if (work.likelihood.basis == "inspection").any():
        yield "Inspection scores serve for ranking: middling scores give probabilities far above observed rates."
    by_class = int((~np.isnan(work.likelihood.design_flood_aep)).sum())
    if 0 < by_class < total:
        yield (
            f"This list mixes two anchors: {by_class:,} of {total:,} dams take the probability of a sound dam "
            "from their class or design flood, which is often ten or more times the historical rate that "
            "the others use. Set the assumption “anchor” to “historical” to compare them alike."
        )


def _on_works(work: Workings) -> Iterator[str]:
    works = work.alternatives

    def named(rows: Bools) -> str:
        labels: Texts = work.dams.id[works.dam[rows]] + " “" + works.name[rows] + "”"
        more = f" and {len(labels) - 3:,} more" if len(labels) > 3 else ""
        return ", ".join(labels[:3].tolist()) + more

    if (uncosted := np.isnan(works.cost)).any():
        yield f"Alternatives with no cost have no cost per life saved: {named(uncosted)}."
    idle = ~np.isnan(works.warning_h) & np.isin(work.losses.basis[works.dam], ["given", "assumed"])
    if idle.any():
        yield (
            "A warning time acts on zones or a population at risk, so it changes nothing where life loss "
            f"is given or assumed (use life_loss_factor there): {named(idle)}."
        )
