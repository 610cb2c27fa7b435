"""The words for the engine's codes, which reports share with the pages."""

from dam_portfolio.exchange.glossary import ASSUMED, BASES, CONSEQUENCE_BASES, GUIDELINES, RANKINGS, VERDICTS

__all__ = ["ASSUMED", "BASES", "CONSEQUENCE_BASES", "GUIDELINES", "RANKINGS", "VERDICTS"]
