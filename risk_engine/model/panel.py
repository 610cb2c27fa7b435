"""A document's experts, and their judgments in words."""

import unicodedata
from collections.abc import Sequence

import numpy as np

from risk_engine.arrays import Floats
from risk_engine.likelihood import elicitation
from risk_engine.likelihood.elicitation import Judgment
from risk_engine.model.schema import Document, DocumentError, Experts, Place


class Panel:
    def __init__(self, document: Document, *, bounds_words: bool = False) -> None:
        self.bounds_words = bounds_words
        self.experts = experts = document.experts or Experts()
        self.usual_scale = document.scale
        self.consistency_ratio: float | None = None
        weights: Floats | None = np.ones(len(experts.names)) if experts.names else None
        if experts.weights:
            weights = np.array(experts.weights)
        elif experts.credibility:
            weights = elicitation.credibility(np.array(experts.credibility))
        elif experts.comparisons:
            weights = elicitation.compared_weights(np.array(experts.comparisons))
            self.consistency_ratio = elicitation.consistency_ratio(np.array(experts.comparisons))
        self.weights = None if weights is None else weights / weights.sum()

    def words(self, words: str, scale: str | None, place: Place) -> Judgment:
        if (scale := scale or self.usual_scale) is None:
            cause = "scales differ tenfold on the same words, so name one: usace, inrae, vick or fuzzy"
            raise DocumentError([(place, cause)])
        terms = elicitation.scale_of(scale, self.experts.optimism)
        for term, judgment in (elicitation.bounded(terms) if self.bounds_words else terms).items():
            if _plain(term) == _plain(words):
                return judgment
        raise DocumentError([(place, f"“{words}” is not on the {scale} scale, which has: {', '.join(terms)}")])

    def pooled(self, judgments: Sequence[str], scale: str | None, place: Place) -> Judgment:
        weights = np.ones(len(judgments)) if self.weights is None else self.weights
        if len(weights) != len(judgments):
            raise DocumentError([(place, f"has {len(judgments)} judgments, but there are {len(weights)} experts")])
        values = [
            self.words(words, scale or self.usual_scale or "fuzzy", (*place, at)) for at, words in enumerate(judgments)
        ]
        return elicitation.pool(values, weights)


def _plain(words: str) -> str:
    return "".join(letter for letter in unicodedata.normalize("NFKD", words).casefold() if letter.isalnum())
