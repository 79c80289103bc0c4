"""Hands a message to the office's mail server."""

from __future__ import annotations

import base64
import ipaddress
import os
import re
import smtplib
import ssl
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, Self

from bandwalk.documents.markdown import one_line
from bandwalk.errors import InputError

PASSWORD_VARIABLE = "BANDWALK_SMTP_PASSWORD"
_IMPLICIT_TLS_PORT = 465
_TIMEOUT_S = 60
# RFC 5321 §4.5.3.2.6: a client that gives up sooner on the last answer causes duplicates.
_ANSWER_TIMEOUT_S = 600
_LONGEST_ANSWER = 300
_SERVER = re.compile(
    r"(?:\[(?P<address>[0-9A-Fa-f:.]+)\]|(?P<name>[\w-]{1,63}(?:\.[\w-]{1,63})*\.?)):(?P<port>[0-9]{1,5})"
)


@dataclass(frozen=True)
class MailServer:
    """`user` is the name to sign in with, if that is not the sender's address."""

    host: str
    port: int
    user: str | None = None

    @classmethod
    def parse(cls, text: str, user: str | None = None) -> Self:
        parts = _SERVER.fullmatch(text.strip())
        if not parts or not 0 < int(parts["port"]) < 2**16:
            problem = f"'{one_line(text)}' is not a mail server and its port"
            raise InputError(problem, "Write it as HOST:PORT, such as mail.agency.example:587.")
        return cls(parts["address"] or parts["name"], int(parts["port"]), user)

    @property
    def is_on_this_machine(self) -> bool:
        """No other name is looked up, since whoever answers the look-up could then switch TLS off."""
        with suppress(ValueError):
            return ipaddress.ip_address(self.host).is_loopback
        return self.host.lower() == "localhost"

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


@dataclass(frozen=True)
class Answer:
    """A message is `unknown` if the line went dead after it was handed over: it may or may not have gone."""

    status: Literal["accepted", "refused", "unknown"]
    text: str


class UnreachableServer(InputError):
    """No message can be handed over, and none was."""


def _reply(code: int, text: bytes | str) -> str:
    return one_line(f"{code} {text.decode(errors='replace') if isinstance(text, bytes) else text}")[:_LONGEST_ANSWER]


def _cause(error: Exception) -> str:
    if isinstance(error, smtplib.SMTPResponseException):
        return _reply(error.smtp_code, error.smtp_error)
    return one_line(getattr(error, "strerror", None) or str(error) or type(error).__name__)[:_LONGEST_ANSWER]


def _tls_context(server: MailServer) -> ssl.SSLContext:
    context = ssl.create_default_context()
    if server.is_on_this_machine:
        # Nothing leaves the machine, and a local relay seldom has a certificate for "localhost".
        context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    return context


def _sign_in(client: smtplib.SMTP, user: str, password: str) -> None:
    if f"{user}{password}".isascii():
        client.login(user, password)
        return
    # smtplib encodes only ASCII, and RFC 4616 has UTF-8.
    code, text = client.docmd("AUTH PLAIN", base64.b64encode(f"\0{user}\0{password}".encode()).decode())
    if code != 235:
        raise smtplib.SMTPAuthenticationError(code, text)


class Connection:
    """One session with the server, for one message. It is secured and signed in before anything is entered or sent."""

    def __init__(self, server: MailServer, sender: str) -> None:
        self._server, self._sender = server, sender
        self._client: smtplib.SMTP | None = None

    def __enter__(self) -> Self:
        server = self._server
        try:
            self._open()
        except ssl.SSLCertVerificationError as error:
            problem = f"the certificate of the mail server {server} cannot be verified: {error.verify_message}"
            remedy = "Use the name on its certificate. For an authority of your own, set SSL_CERT_FILE to its file."
        except smtplib.SMTPAuthenticationError as error:
            problem = f"the mail server {server} refused the password of {server.user or self._sender}: {_cause(error)}"
            remedy = f"Check {PASSWORD_VARIABLE}, and the user's name."
        except (OSError, UnicodeError) as error:
            problem, remedy = f"the mail server {server} cannot be used: {_cause(error)}", "Check its name and port."
        else:
            return self
        self.__exit__()
        raise UnreachableServer(problem, remedy)

    def _open(self) -> None:
        server, context = self._server, _tls_context(self._server)
        client: smtplib.SMTP
        if server.port == _IMPLICIT_TLS_PORT:
            client = self._client = smtplib.SMTP_SSL(server.host, server.port, timeout=_TIMEOUT_S, context=context)
        else:
            client = self._client = smtplib.SMTP(server.host, server.port, timeout=_TIMEOUT_S)
            client.ehlo_or_helo_if_needed()
            if client.has_extn("starttls"):
                client.starttls(context=context)
            elif not server.is_on_this_machine:
                raise smtplib.SMTPNotSupportedError("it offers no TLS, which a server on another machine must")
        client.ehlo_or_helo_if_needed()
        if (password := os.environ.get(PASSWORD_VARIABLE)) and client.has_extn("auth"):
            _sign_in(client, server.user or self._sender, password)

    def __exit__(self, *error: object) -> None:
        if self._client:
            with suppress(OSError):
                if self._client.sock:
                    self._client.sock.settimeout(5)
                self._client.quit()
            self._client.close()

    def hand_over(self, recipients: Sequence[str], message: bytes) -> Answer:
        """Return the server's answer. If it refuses one of the recipients, the message goes to none."""
        assert self._client
        client = self._client
        try:
            code, text = client.mail(self._sender, [f"SIZE={len(message)}"] if client.has_extn("size") else [])
            if code != 250:
                return Answer("refused", _reply(code, text))
            for recipient in recipients:
                code, text = client.rcpt(recipient)
                if code not in (250, 251):
                    return Answer("refused", f"{recipient}: {_reply(code, text)}")
        except OSError as error:
            return Answer("refused", _cause(error))
        try:
            assert client.sock
            client.sock.settimeout(_ANSWER_TIMEOUT_S)
            code, text = client.data(message)
        except smtplib.SMTPDataError as error:
            return Answer("refused", _cause(error))
        except OSError as error:
            return Answer("unknown", _cause(error))
        # What is no SMTP answer has the code -1, and settles nothing.
        return Answer("accepted" if code == 250 else "refused" if code >= 400 else "unknown", _reply(code, text))
