import pytest

from dam_portfolio.cli import main


@pytest.fixture
def command(capsysbinary):
    """Runs `dam-portfolio`, and returns its status, output and errors."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        out, err = capsysbinary.readouterr()
        return status, out.decode(), err.decode()

    return run
