"""The `serve` command."""

import os
import socket
import subprocess
import sys
from collections.abc import Callable

import click

from ..core.errors import InputError
from ..core.paths import ROOT_DIR

Command = Callable[..., None]


def server_options(command: Command) -> Command:
    port = click.option("--port", type=click.IntRange(1, 65535), help="Default: 8501, or the next free port.")
    return port(click.option("--host", help="The address to listen on. Default: localhost.")(command))


@click.command()
@server_options
def serve(port: int | None, host: str | None) -> None:
    """Serve the dashboard."""
    host = host or "localhost"
    try:
        family, *_, address = socket.getaddrinfo(host, port or 0, type=socket.SOCK_STREAM)[0]
        socket.create_server(address[:2], family=family).close()
    except (OSError, UnicodeError) as error:
        raise InputError(f"Cannot listen on {host}:{port or 8501}: {error}. Try another --port or --host.") from None
    # Naming the browser's address keeps Streamlit from asking the internet for this machine's.
    flags = [f"--server.address={host}", f"--browser.serverAddress={'localhost' if host == '0.0.0.0' else host}"]
    flags += [f"--server.port={port}"] if port else []
    command = [sys.executable, "-m", "streamlit", "run", str(ROOT_DIR / "app.py"), *flags]
    # Or glibc keeps a heap for each thread, as large as its largest job. Only a new process can be told.
    os.environ.setdefault("MALLOC_ARENA_MAX", "1")
    if os.name == "posix":
        os.execv(sys.executable, command)
    sys.exit(subprocess.call(command))  # Windows has no true exec
