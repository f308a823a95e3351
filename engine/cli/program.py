"""The `exergy-atlas` command."""

import logging
import sys
import warnings
from collections import UserDict
from collections.abc import Sequence
from importlib import import_module

import click

from .. import __version__
from ..core.errors import LOG, InputError, InputWarning
from .server import serve, server_options


class _Commands(UserDict):
    """By name, the module of each. It is imported on demand, so that `serve` starts without loading the engine."""

    def __getitem__(self, name: str) -> click.Command:
        return getattr(import_module(self.data[name], __package__), name)


class _StandardError(logging.Handler):
    """Whichever stream that is at the time."""

    def emit(self, record: logging.LogRecord) -> None:
        click.echo(record.getMessage(), err=True)


@click.group(
    commands=_Commands(
        serve=".server",
        rank=".rankings",
        land=".siting",
        plan=".siting",
        cashflow=".investments",
        climate=".weather",
        account=".rankings",
    ),
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, message="%(prog)s %(version)s")
@server_options
def cli(port: int | None, host: str | None) -> None:
    """Where should the next solar plant go? Without a command, serves the dashboard."""
    context = click.get_current_context()
    if context.invoked_subcommand is None:
        context.invoke(serve, port=port, host=host)
    else:
        context.default_map = {"serve": {"port": port, "host": host}}


def main(arguments: Sequence[str] | None = None) -> None:
    LOG.handlers, LOG.propagate = [_StandardError()], False
    LOG.setLevel(logging.INFO)
    with warnings.catch_warnings():
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: click.echo(f"Warning: {message}", err=True)
        try:
            cli.main(arguments, prog_name="exergy-atlas")
        except InputError as error:
            click.echo(f"Error: {error}", err=True)
            sys.exit(2)
