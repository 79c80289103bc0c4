"""Reads each format back without the library that wrote it."""

import email
import email.policy
import io
import re
import zipfile
from html.parser import HTMLParser
from xml.etree import ElementTree

import pypdf

from bandwalk.loading.cases import case_files
from bandwalk.procedures import procedure_names
from support import EXAMPLES

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"

CASE = {
    "title": "Test system",
    "procedure": "sm2091",
    "as_of": "2026-03-03T05:42:00Z",
    "active": {
        "name": "Testsat",
        "service": "FSS",
        "band": "10.7-10.95 GHz",
        "orbit": "gso",
        "unwanted": {"pfd": "-190.5 dB(W/(m2·Hz))"},
    },
    "passive": {"band": "10.6-10.7 GHz"},
    "letter": {
        "sender": {"administration": "Sending Office", "email": "out@example.org"},
        "recipient": {"administration": "Receiving Office", "email": "in@example.org"},
        "reply_by": "2026-04-01",
    },
}


def examples_of(procedure):
    return case_files(EXAMPLES / procedure)


def one_example_of_each():
    return [path for name in procedure_names() for path in examples_of(name)[-1:]]


def docx_part(content, name="word/document.xml"):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return ElementTree.fromstring(archive.read(name))


def docx_text(content, folder="word/document"):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = [docx_part(content, name) for name in archive.namelist() if name.startswith(folder)]
    paragraphs = (paragraph for part in parts for paragraph in part.iter(f"{W}p"))
    return "\n".join("".join(text.text or "" for text in each.iter(f"{W}t")) for each in paragraphs)


def pdf(content):
    return pypdf.PdfReader(io.BytesIO(content))


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.text, self.tags = "", set()
        self.feed(content.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


def mail(content):
    return email.message_from_bytes(content, policy=email.policy.default)


def text_of(name, content):
    match name.rpartition(".")[2]:
        case "docx":
            return docx_text(content)
        case "pdf":
            return "\n".join(page.extract_text() for page in pdf(content).pages)
        case "eml":
            return mail(content).get_body(("plain",)).get_content()
        case "html":
            return Page(content).text


def squeezed(text):
    """Without white space, since each format breaks its lines in its own places."""
    return "".join(text.split())


def calendar_entries(content):
    """RFC 5545: lines end in CRLF, a leading space continues one, and a backslash escapes."""
    lines = content.replace(b"\r\n ", b"").decode().split("\r\n")
    entries, inside = [], []
    for line in filter(None, lines):
        name, _, value = line.partition(":")
        if name == "BEGIN":
            inside.append(value)
            entries += [{}] if value == "VEVENT" else []
        elif name == "END":
            assert inside.pop() == value
        elif inside[-1] == "VEVENT":
            entries[-1][name] = re.sub(r"\\(.)", lambda mark: "\n" if mark[1] in "nN" else mark[1], value)
    assert not inside
    return entries
