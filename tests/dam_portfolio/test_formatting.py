import pytest

from dam_portfolio.formatting import money, number, one_in, scientific


@pytest.mark.parametrize(
    ("shown", "expected"),
    [
        (lambda: scientific(4.3e-4), "4.3 × 10⁻⁴"),
        (lambda: scientific(9.97e-4), "1.0 × 10⁻³"),
        (lambda: scientific(float("nan")), "unknown"),
        (lambda: one_in(4.3e-4), "1 in 2,300"),
        (lambda: one_in(1.0), "1 in 1"),
        (lambda: number(0.0432), "0.043"),
        (lambda: number(0), "0"),
        (lambda: money(32924, "USD"), "$33,000"),
        (lambda: money(999_999, "PLN"), "1.0 million PLN"),
        (lambda: money(None, "USD"), "unknown"),
    ],
)
def test_two_significant_figures(shown, expected):
    assert shown() == expected
