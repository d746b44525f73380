"""Running the command in this process."""

from pathlib import Path

from typer.testing import CliRunner

from deckrate.cli import app

REFERENCE = Path(__file__).parents[1] / "reference"


def invoke(*arguments):
    """An exception that the command does not turn into a message fails the test."""
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def succeeds(*arguments):
    result = invoke(*arguments)
    assert result.exit_code == 0, result.output
    return result.stdout


def refuses(*arguments):
    result = invoke(*arguments)
    assert (result.exit_code, result.stdout) == (1, "")
    return result.stderr
