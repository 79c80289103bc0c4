"""`docket send`, against a real mail server that each test starts on loopback."""

import json
import re
import socket
import ssl
import subprocess
import sys
import zipfile

import pytest
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from bandwalk.documents import smtp
from bandwalk.documents.smtp import MailServer
from bandwalk.errors import InputError
from documents.reading_back import calendar_entries, mail, text_of
from support import ROOT, changed, cli

pytestmark = pytest.mark.filterwarnings("ignore:Session.login_data is deprecated", "ignore:Requiring AUTH while not")

NOW = "2027-03-01T00:00:00Z"
SENDER = {"administration": "Radar Office", "name": "A. Signatory", "position": "Planner", "email": "radar@a.example"}
SIZE = {"duration": "10 s", "length": "10 km", "width": "10 km"}
EFFELSBERG = {"id": "E1", "start": "2027-03-20T06:00:00Z", "latitude": "50.5247 deg", "longitude": "6.8828 deg", **SIZE}
YEBES = {"id": "Y1", "start": "2027-03-21T06:00:00Z", "latitude": "40.5246 deg", "longitude": "-3.0869 deg", **SIZE}
ELSEWHERE = EFFELSBERG | {"id": "X1", "start": "2027-03-25T06:00:00Z", "latitude": "10 deg"}
PLAN = {
    "procedure": "rs2066",
    "matter": "SAR",
    "as_of": NOW,
    "sar": {"system": "sar-4", "name": "EXAMPLE-1"},
    "acquisitions": [EFFELSBERG],
    "letter": {
        "sender": SENDER,
        "recipients": {"Effelsberg": {"email": "duty@e.example"}, "Yebes": {"email": "duty@y.example"}},
    },
}
BOTH = changed(PLAN, acquisitions=[EFFELSBERG, YEBES])


class Mailbox:
    """What the server does, and what it has taken."""

    def __init__(self):
        self.taken, self.refuses, self.on_data, self.was_secure = [], set(), None, []

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refuses:
            return "550 5.1.1 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        action, self.on_data = self.on_data, None
        if action and (answer := action(server)):
            return answer
        self.taken.append(envelope)
        self.was_secure.append(server.transport.get_extra_info("ssl_object") is not None)
        return "250 Queued as 17"

    @property
    def recipients(self):
        return [envelope.rcpt_tos for envelope in self.taken]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.fixture
def start(monkeypatch):
    monkeypatch.delenv(smtp.PASSWORD_VARIABLE, raising=False)
    controllers = []

    def started(**options):
        mailbox, port = Mailbox(), free_port()
        controllers.append(Controller(mailbox, "127.0.0.1", port, server_hostname="test", ready_timeout=30, **options))
        controllers[-1].start()
        mailbox.port, mailbox.address = port, f"127.0.0.1:{port}"
        return mailbox

    yield started
    for controller in controllers:
        controller.stop()


@pytest.fixture
def server(start):
    return start()


@pytest.fixture
def certified(tmp_path, monkeypatch):
    """Return a server's TLS settings for a name. The server then counts as one on another machine."""
    authority = trustme.CA()
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))
    monkeypatch.setattr(MailServer, "is_on_this_machine", False)

    def context_for(name="127.0.0.1", issuer=authority):
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        issuer.issue_cert(name).configure_cert(context)
        return context

    return context_for


def send(office, server, *letters, at=NOW, status=0):
    return office("send", *(letters or ["--all"]), "--smtp", server.address, "--at", at, status=status)


def calendars(envelope):
    parts = [part for part in mail(envelope.content).walk() if part.get_content_type() == "text/calendar"]
    contents = [part.get_payload(decode=True) for part in parts]
    assert all(
        f"METHOD:{part.get_param('method')}\r\n".encode() in text for part, text in zip(parts, contents, strict=True)
    )
    return [(part.get_param("method"), *calendar_entries(text)) for part, text in zip(parts, contents, strict=True)]


def kinds(office):
    return [row["kind"] for row in office.json("log", "SAR") if row["kind"] not in ("assessed", "drafted")]


def test_a_notice_goes_once_and_the_docket_keeps_its_bytes(office, server):
    office.draft(changed(PLAN, acquisitions=[EFFELSBERG, EFFELSBERG | {"id": "E2", "start": "2027-03-22T06:00:00Z"}]))
    assert server.taken == []
    send(office, server)
    assert "No letter is to be sent" in send(office, server).stdout
    (envelope,) = server.taken
    message = mail(envelope.content)
    assert (envelope.mail_from, envelope.rcpt_tos) == ("radar@a.example", ["duty@e.example"])
    assert message["Date"].datetime.isoformat() == "2027-03-01T00:00:00+00:00" and message["X-Unsent"] is None
    assert message["Message-ID"].endswith("@a.example>") and not any(part.defects for part in message.walk())
    assert "05:59:00 to 06:01:10" in message.get_body(("plain",)).get_content()
    attached = {part.get_filename(): part.get_content() for part in message.iter_attachments()}
    assert "Recommended action" not in text_of("report.pdf", attached["report.pdf"])
    assert [notice["event"] for notice in json.loads(attached["record.json"])["notices"]] == ["E1", "E2"]
    (method, first), (_, second) = calendars(envelope)
    assert (method, first["DTSTART"], first["DTEND"]) == ("REQUEST", "20270320T055900Z", "20270320T060110Z")
    assert first["ORGANIZER"] == "mailto:radar@a.example" and first["UID"] != second["UID"]
    assert [value for name, value in first.items() if name.startswith("ATTENDEE")] == ["mailto:duty@e.example"]
    assert "due" not in json.dumps([first, second]).lower()
    assert kinds(office) == ["attempted", "sent"] and office.due(NOW) == []
    office("verify")
    office("export", "SAR", "--out", "file.zip")
    with zipfile.ZipFile(office.folder / "file.zip") as archive:
        assert envelope.content in map(archive.read, archive.namelist())


def test_an_amendment_moves_the_entry_and_a_stated_cancellation_removes_it(office, server):
    plans = [
        PLAN,
        changed(PLAN, as_of="2027-03-02T00:00:00Z", acquisitions=[EFFELSBERG | {"start": "2027-03-20T08:00:00Z"}]),
        changed(PLAN, as_of="2027-03-03T00:00:00Z", acquisitions=[ELSEWHERE], covers={"satellites": ["EXAMPLE-1"]}),
    ]
    for plan in plans:
        office.draft(plan)
        send(office, server, at=plan["as_of"])
    methods, entries = zip(
        *(invitation for envelope in server.taken for invitation in calendars(envelope)), strict=True
    )
    assert methods == ("REQUEST", "REQUEST", "CANCEL") and len({entry["UID"] for entry in entries}) == 1
    assert [entry["SEQUENCE"] for entry in entries] == ["0", "1", "2"]
    assert (entries[1]["DTSTART"], entries[2]["STATUS"]) == ("20270320T075900Z", "CANCELLED")


def test_a_cancellation_that_needs_a_person_waits_and_holds_up_no_notice(office, server):
    office.draft(PLAN)
    send(office, server)
    later = changed(PLAN, as_of="2027-03-02T00:00:00Z")
    letters = office.draft(changed(later, acquisitions=[EFFELSBERG | {"id": "E2", "start": "2027-03-25T06:00:00Z"}]))
    (cancellation,) = (letter["id"] for letter in letters if letter["items"][0]["change"] == "cancelled")
    assert f"Left: {cancellation}" in send(office, server, at=later["as_of"]).stdout
    assert [method for method, _ in calendars(server.taken[-1])] == ["REQUEST"] and len(server.taken) == 2
    send(office, server, cancellation, at=later["as_of"])
    assert [method for method, _ in calendars(server.taken[-1])] == ["CANCEL"]


def test_a_reminder_goes_unattended_and_repeats_the_window(office, server):
    office.draft(PLAN)
    send(office, server)
    office("remind", "SAR", "--out", "out", "--at", "2027-03-05")
    send(office, server, at="2027-03-05")
    notice, reminder = server.taken
    assert mail(reminder.content)["Subject"].startswith("Reminder")
    assert "05:59:00 to 06:01:10" in mail(reminder.content).get_body(("plain",)).get_content()
    assert calendars(reminder)[0][1]["UID"] == calendars(notice)[0][1]["UID"]


def test_a_request_goes_only_when_it_is_named(office, server):
    case = {
        "procedure": "sa1164",
        "matter": "DCS",
        "as_of": NOW,
        "victim": {"name": "Link", "band": "401-403 MHz"},
        "interferer": {"name": "Example", "path": "space-to-space", "level": "-150 dB(W/100 Hz)"},
        "letter": {"sender": SENDER, "recipient": {"administration": "Other Office", "email": "in@b.example"}},
    }
    (letter,) = office.draft(case)
    send(office, server)
    assert server.taken == []
    send(office, server, letter["id"], letter["id"])
    assert server.recipients == [["in@b.example"]] and calendars(server.taken[0]) == []
    assert "already sent" in send(office, server, letter["id"], status=1).stderr


@pytest.mark.parametrize(
    ("values", "says"),
    [
        ({"letter__sender__position": None}, "It has blanks: signatory's position"),
        ({"letter__recipients": {}}, "no e-mail address for its addressee"),
        ({"letter__recipients": {"Effelsberg": {"email": "ask at the desk"}}}, "is not an e-mail address"),
        ({"letter__sender__email": None}, "no e-mail address for its sender"),
    ],
)
def test_a_letter_that_is_not_whole_is_refused(office, server, values, says):
    office.draft(changed(PLAN, **values))
    assert says in send(office, server, status=1).stderr
    assert server.taken == [] and kinds(office) == [] and office.due(NOW) == [("send", "Effelsberg")]


def test_a_letter_that_is_no_longer_owed_is_refused(office, server):
    (letter,) = office.draft(PLAN)
    office.draft(changed(PLAN, acquisitions=[ELSEWHERE]))
    assert "no longer matches what is owed" in send(office, server, letter["id"], status=1).stderr
    assert server.taken == []


@pytest.mark.parametrize("refusal", ["address", "one of two addresses", "content"])
def test_a_refused_letter_stays_due_and_the_others_go(office, server, refusal):
    address = "duty@e.example" + ("; night@e.example" if refusal == "one of two addresses" else "")
    office.draft(changed(BOTH, letter__recipients__Effelsberg={"email": address}))
    if refusal == "content":
        server.on_data = lambda connection: "550 Looks like spam"
    else:
        server.refuses = {address.split()[-1]}
    assert "550" in send(office, server, status=1).stderr
    assert server.recipients == [["duty@y.example"]] and office.due(NOW) == [("send", "Effelsberg")]
    assert kinds(office) == ["attempted", "refused", "attempted", "sent"]
    server.refuses = set()
    send(office, server)
    assert len(server.taken) == 2 and office.due(NOW) == []


def test_after_a_dropped_connection_the_letter_is_to_be_confirmed_and_never_goes_again(office, server):
    first, _ = office.draft(BOTH)
    server.on_data = lambda connection: connection.transport.abort()
    assert "NOT CONFIRMED" in send(office, server, status=1).stderr
    assert server.recipients == [["duty@e.example"], ["duty@y.example"]]
    assert office.draft(BOTH) == [] and office.due(NOW) == [("confirm", "Effelsberg")]
    send(office, server, status=1)
    send(office, server, first["id"], status=1)
    assert len(server.taken) == 2
    attempt = next(row["number"] for row in office.json("log", "SAR") if row["kind"] == "attempted")
    office("correct", attempt, "--text", "It never arrived.")
    send(office, server)
    assert len(server.taken) == 3


def test_a_command_that_is_killed_leaves_a_task_to_confirm(office, server):
    office.draft(PLAN)
    arguments = ["docket", "send", "--all", "--smtp", server.address, "--at", NOW]
    with subprocess.Popen([sys.executable, "-m", "bandwalk", *arguments]) as process:
        server.on_data = lambda connection: (process.kill(), process.wait(), None)[-1]
    assert process.returncode != 0 and office.due(NOW) == [("confirm", "Effelsberg")]
    assert "may already have gone" in send(office, server, status=1).stderr


def test_a_server_that_is_down_leaves_every_letter_due(office):
    office.draft(BOTH)
    result = office("send", "--all", "--smtp", f"127.0.0.1:{free_port()}", "--at", NOW, status=1)
    assert result.stderr.count("cannot be used") == 2 and kinds(office) == []


@pytest.mark.parametrize("password", ["open sesame", "sésame"])
def test_it_signs_in_over_tls_and_keeps_no_password(office, start, certified, monkeypatch, password):
    def check(connection, session, envelope, mechanism, given):
        return AuthResult(success=(given.login, given.password) == (b"radar", password.encode()), handled=False)

    server = start(tls_context=certified(), require_starttls=True, auth_required=True, authenticator=check)
    (office.folder / "office.yaml").write_text(f"smtp: {server.address}\nsmtp_user: radar\n", encoding="utf-8")
    office.draft(PLAN)
    monkeypatch.setenv(smtp.PASSWORD_VARIABLE, "mistaken")
    result = office("send", "--all", "--at", NOW, status=1)
    assert "refused the password" in result.stderr and "mistaken" not in result.output
    monkeypatch.setenv(smtp.PASSWORD_VARIABLE, password)
    office("send", "--all", "--at", NOW)
    assert server.was_secure == [True]
    assert not any(password.encode() in path.read_bytes() for path in office.folder.rglob("*") if path.is_file())


def test_it_speaks_tls_from_the_start_on_the_port_for_that(office, start, certified, monkeypatch):
    server = start(ssl_context=certified())
    monkeypatch.setattr(smtp, "_IMPLICIT_TLS_PORT", server.port)
    office.draft(PLAN)
    send(office, server)
    assert server.was_secure == [True]


@pytest.mark.parametrize("fault", ["no TLS", "another name", "another authority"])
def test_another_machine_needs_tls_with_a_verified_certificate(office, start, certified, fault):
    context = certified("other.example") if fault == "another name" else certified(issuer=trustme.CA())
    server = start(tls_context=None if fault == "no TLS" else context)
    office.draft(PLAN)
    assert ("offers no TLS" if fault == "no TLS" else "cannot be verified") in send(office, server, status=1).stderr
    assert server.taken == [] and kinds(office) == []


@pytest.mark.parametrize(
    ("text", "is_local"),
    [("localhost:25", True), ("[::1]:25", True), ("127.0.0.1:25", True), ("localhost.a.example:25", False)],
)
def test_only_a_loopback_address_is_this_machine(text, is_local):
    assert MailServer.parse(text).is_on_this_machine == is_local


@pytest.mark.parametrize("text", ["mail.a.example", "a.example:0", "a.example:70000", "smtp://a.example:25", ":25"])
def test_a_server_needs_a_host_and_a_port(text):
    with pytest.raises(InputError, match="HOST:PORT"):
        MailServer.parse(text)


@pytest.mark.parametrize("arguments", [["--all"], ["--smtp", "127.0.0.1:1"], ["x-1", "--all", "--smtp", "127.0.0.1:1"]])
def test_it_needs_a_server_and_either_letters_or_all(office, arguments):
    office.draft(PLAN)
    assert cli("docket", "send", *arguments).exit_code == 2


def test_a_letter_goes_in_its_contacts_language(office, server):
    (office.folder / "office.yaml").write_text(f"smtp: {server.address}\n", encoding="utf-8")
    (office.folder / "contacts.csv").write_text("party,email,language\nYebes,guardia@y.example,es\n", encoding="utf-8")
    office.draft(changed(PLAN, acquisitions=[YEBES], letter__recipients={}))
    office("send", "--all", "--at", NOW)
    message = mail(server.taken[0].content)
    assert (message["Content-Language"], server.recipients) == ("es", [["guardia@y.example"]])
    assert "21 de marzo de 2027" in message.get_body(("plain",)).get_content()


def test_the_morning_lines_of_the_manual(office, server):
    lines = re.findall(r"(?m)^/\S+/bandwalk docket (.*)$", (ROOT / "docs/tasks/sending.md").read_text(encoding="utf-8"))
    (office.folder / "office.yaml").write_text(f"smtp: {server.address}\n", encoding="utf-8")
    (office.folder / "plan.yaml").write_text(json.dumps(changed(PLAN, matter="SAR-2027", as_of=None)), encoding="utf-8")
    for day in ("2027-03-01", "2027-03-02", "2027-03-04"):
        for line in lines:
            office(*line.split(), "--at", day)
    assert [mail(envelope.content)["Subject"].split()[0] for envelope in server.taken] == ["Notice", "Reminder:"]


def test_a_bounced_letter_can_be_sent_again(office, server):
    office.draft(PLAN)
    send(office, server)
    sent = next(row["number"] for row in office.json("log", "SAR") if row["kind"] == "sent")
    office("correct", sent, "--text", "It bounced.")
    assert office.due(NOW) == [("send", "Effelsberg")]
    send(office, server)
    assert len(server.taken) == 2
