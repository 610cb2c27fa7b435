"""The mathematics of Dam Portfolio: arrays in, arrays out, all dams at once.

The names in `__all__` are the public interface, described in docs/python.md. Submodules are internal.
"""

from risk_engine.assessment import Assessment, assess
from risk_engine.assumptions import Assumptions
from risk_engine.errors import InputError
from risk_engine.likelihood.seismic import failure_frequency
from risk_engine.model.report import assess_model
from risk_engine.portfolio import Portfolio
from risk_engine.version import VERSION as __version__

__all__ = [
    "Assessment",
    "Assumptions",
    "InputError",
    "Portfolio",
    "__version__",
    "assess",
    "assess_model",
    "failure_frequency",
]
