import shutil
import threading
from html.parser import HTMLParser

import pytest

from bandwalk.web.app import create_app, listening
from bandwalk.web.folder import Folder
from bandwalk.web.site import Site

# 10 dB over the -180 dB(W/m2) that SM.2091 §9.1.3 allows in this band.
FLAGGED = """\
# Filed on 3 May
title: Ten over
procedure: sm2091
active:
  service: MSS
  band: 1525-1559 MHz   # as notified
  orbit: gso
  unwanted: {pfd: -170 dB(W/(m2·27 MHz))}
passive:
  band: 1400-1427 MHz
  modes: [continuum]
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "cases").mkdir()
    (tmp_path / "cases" / "case.yaml").write_text(FLAGGED, encoding="utf-8")
    return tmp_path / "cases"


@pytest.fixture
def site(folder):
    yield (made := Site(Folder(folder)))
    made.close()


@pytest.fixture
def address(site):
    server = listening(site, 0)
    threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.05}, daemon=True).start()
    yield f"http://127.0.0.1:{server.port}"
    server.shutdown()


class Forms(HTMLParser):
    """What a browser would send for each form on a page."""

    def __init__(self, page):
        super().__init__()
        self.forms, self.select, self.area = [], None, None
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self.forms.append({})
        elif tag == "input" and given.get("type") != "file" and (given.get("type") != "checkbox" or "checked" in given):
            self.forms[-1][given["name"]] = given.get("value") or ""
        elif tag == "select":
            self.select = given["name"]
        elif tag == "option" and self.select and ("selected" in given or self.select not in self.forms[-1]):
            self.forms[-1][self.select] = given["value"]
        elif tag == "textarea":
            self.area = given["name"]

    def handle_data(self, data):
        if self.area:
            self.forms[-1][self.area] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        self.select = None if tag == "select" else self.select
        self.area = None


class User:
    """A browser without scripts."""

    def __init__(self, site):
        self.client = create_app(site).test_client()

    def get(self, path, **options):
        while (reply := self.client.get(path, **options)).status_code == 202 or b"data-unfinished" in reply.data:
            pass
        return self.get(reply.location) if reply.status_code in (302, 303) else reply

    def form(self, path, having="version"):
        return next(form for form in self.forms(self.get(path)) if having in form)

    def forms(self, reply):
        return Forms(reply.text).forms

    def post(self, path, data, **options):
        reply = self.client.post(path, data=data, **options)
        return self.get(reply.location) if reply.status_code == 303 else reply


@pytest.fixture
def user(site):
    return User(site)


@pytest.fixture(scope="module")
def chromium():
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    if not (program := next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)):
        pytest.skip("there is no Chromium on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program, args=["--disable-background-networking"])


@pytest.fixture
def visit(chromium, address):
    """Opens a page. Anything that the page is refused, or asks of another host, fails the test."""
    contexts, complaints = [], []

    def opened(path, **options):
        contexts.append(chromium.new_context(**options))
        page = contexts[-1].new_page()
        page.on("console", lambda message: "Content Security" in message.text and complaints.append(message.text))
        page.on("pageerror", complaints.append)
        page.on("request", lambda request: request.url.startswith(address) or complaints.append(request.url))
        page.goto(address + path)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not complaints
