"""Keeps other sites out. The server has no password, so only this machine's own pages may use it."""

from __future__ import annotations

import re

from flask import Response, request
from werkzeug.exceptions import Forbidden

LOOPBACK = "127.0.0.1"
_OWN_HOST = re.compile(r"(?i)(127\.0\.0\.1|localhost|\[::1\])(:[0-9]{1,5})?")
_PAGE_POLICY = (
    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; frame-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
# A document brings its own styles, may come from a user's template, and so runs nothing.
DOCUMENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'; sandbox"


def refuse_strangers() -> None:
    host = request.headers.get("Host", "")
    if not _OWN_HOST.fullmatch(host):
        raise Forbidden(f"This server answers only to {LOOPBACK} and localhost.")
    headers, own = request.headers, f"http://{host}"
    is_foreign = headers.get("Sec-Fetch-Site", "none") not in ("same-origin", "none")
    if request.method in ("GET", "HEAD"):
        # A link from elsewhere may be followed, but no other page may load ours as a part of itself.
        is_foreign = is_foreign and headers.get("Sec-Fetch-Dest", "document") != "document"
    else:
        is_foreign |= headers.get("Origin", own) != own or not headers.get("Referer", f"{own}/").startswith(f"{own}/")
    if is_foreign:
        raise Forbidden("This request came from another site, so it was refused.")


def add_policies(response: Response) -> Response:
    response.headers.setdefault("Content-Security-Policy", _PAGE_POLICY)
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "same-origin"
    response.headers["Cross-Origin-Resource-Policy"] = "same-origin"
    response.headers["Cache-Control"] = "no-cache"
    return response
