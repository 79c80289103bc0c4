"""Listens on the loopback address, and on no other."""

from __future__ import annotations

import errno
import os
import socket
from typing import Any

from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from bandwalk.errors import InputError
from bandwalk.web.app import create_app
from bandwalk.web.guards import LOOPBACK
from bandwalk.web.site import Site


class _Quiet(WSGIRequestHandler):
    def log_request(self, *_: Any, **__: Any) -> None:
        """A line for each request would bury the address, which is all that a user needs."""


def listening(site: Site, port: int) -> BaseWSGIServer:
    """Port 0 takes any that is free."""
    with socket.socket() as listener:
        # On Windows the same option would let two servers share a port.
        if os.name != "nt":
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            listener.bind((LOOPBACK, port))
            listener.listen(64)
        except OSError as error:
            why = (
                "is taken, perhaps by another 'bandwalk serve'" if error.errno == errno.EADDRINUSE else "is not allowed"
            )
            raise InputError(f"port {port} {why}", "Choose another with --port, or --port 0 for any.") from None
        return make_server(LOOPBACK, port, create_app(site), True, request_handler=_Quiet, fd=listener.fileno())
