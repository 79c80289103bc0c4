import io
import json
import socket

import pytest

from bandwalk.web.app import listening
from support import cli

SECRET = "title: Top secret\nprocedure: sm2091\n"


def link(path, target):
    try:
        path.symlink_to(target)
    except OSError:
        pytest.skip("this account cannot make links")


def test_it_listens_on_loopback_only(site):
    server = listening(site, 0)
    assert server.socket.getsockname()[0] == "127.0.0.1"
    server.server_close()


def test_a_taken_port_or_a_wrong_option_is_told_plainly(folder):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = cli("serve", folder, "--port", port)
        assert result.exit_code == 2
        assert f"port {port} is taken" in result.stderr
        assert "no such folder" in cli("serve", folder / "absent", "--port", port).stderr
        assert "no such file" in cli("serve", folder, "--port", port, "--profile", folder / "absent.yaml").stderr


@pytest.mark.parametrize("host", ["other.example", "localhost.other.example", "127.0.0.1.other.example:80"])
@pytest.mark.parametrize("path", ["/", "/walk/case.yaml", "/static/page.css"])
def test_a_foreign_host_header_is_refused(user, host, path):
    reply = user.client.get(path, headers={"Host": host})
    assert reply.status_code == 403
    assert "Ten over" not in reply.text


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.example"},
        {"Origin": "null"},
        {"Origin": "http://localhost:9"},
        {"Sec-Fetch-Site": "same-site"},
        {"Referer": "http://localhost.other.example/"},
    ],
)
def test_a_post_from_another_site_changes_nothing(user, folder, headers):
    form, before = user.form("/walk/case.yaml?part=what-if", "offer"), (folder / "case.yaml").read_bytes()
    assert user.post("/walk/case.yaml", form, headers=headers).status_code == 403
    assert (folder / "case.yaml").read_bytes() == before
    assert user.post("/walk/case.yaml", form, headers={"Origin": "http://localhost"}).status_code == 200


def test_another_site_may_link_to_a_page_but_not_embed_it(user):
    def status(use):
        return user.get("/", headers={"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": use}).status_code

    assert (status("document"), status("image"), status("iframe")) == (200, 403, 403)


@pytest.mark.parametrize("page", ["walk", "edit", "documents", "replay"])
def test_nothing_outside_the_folder_is_served(user, folder, page):
    (outside := folder.parent / "secret.yaml").write_text(SECRET)
    (folder / ".hidden.yaml").write_text(SECRET)
    (folder / "notes.txt").write_text(SECRET)
    link(folder / "link.yaml", outside)
    link(folder / "up", folder.parent)
    names = ["../secret.yaml", "%2e%2e/secret.yaml", "..%5csecret.yaml", "link.yaml", "up/secret.yaml", "a%00.yaml"]
    for name in [*names, ".hidden.yaml", "notes.txt", "x" * 300 + ".yaml"]:
        assert user.get(f"/{page}/{name}?text").status_code == 404, name
    assert user.get("/compare", query_string={"first": str(outside), "second": "case.yaml"}).status_code == 404
    assert "Top secret" not in user.get("/").text


def test_a_case_cannot_name_a_file_outside_the_folder(user, folder):
    (outside := folder.parent / "profile.yaml").write_text("our_reference: Top secret")
    link(folder / "profile.yaml", outside)
    text = (folder / "case.yaml").read_text(encoding="utf-8")
    for name in ("../profile.yaml", str(outside), "profile.yaml"):
        (folder / "case.yaml").write_text(f"{text}letter: {{profile: {json.dumps(name)}}}\n", encoding="utf-8")
        for page in ("/walk/case.yaml", "/documents/case.yaml?format=md", "/edit/case.yaml"):
            assert "outside the folder" in user.get(page).text


@pytest.mark.parametrize(
    ("given", "saved"),
    [
        ("../../Curve.CSV", "curve.csv"),
        ("C:/x/nul.csv", "nul-file.csv"),
        ("run.bat", "run.txt"),
        ("old.csv", "old-2.csv"),
    ],
)
def test_an_upload_gets_a_safe_name_and_replaces_nothing(user, folder, given, saved):
    (folder / "old.csv").write_text("theirs")
    curve = b"frequency (MHz),attenuation (dB)\n1400,30\n1427,30\n"
    page = user.post(
        "/edit/case.yaml", {**user.form("/edit/case.yaml"), "upload:active.filter": (io.BytesIO(curve), given)}
    )
    assert "+20.0" in page.text
    assert {path.name for path in folder.parent.rglob("*.*")} == {"case.yaml", "old.csv", saved}
    assert (folder / "old.csv").read_text() == "theirs"


def test_an_upload_past_the_limit_is_refused_unread(user):
    too_long = {"CONTENT_LENGTH": str(200_000_000)}
    reply = user.client.post("/records", data={"record": (io.BytesIO(b"{}"), "r.json")}, environ_overrides=too_long)
    assert reply.status_code == 413
    assert "limited to 100 MB" in reply.text


def test_a_users_text_stays_text(user):
    title = '"><script>alert(1)</script>{{ 7*7 }}'
    user.post("/edit/case.yaml", {**user.form("/edit/case.yaml"), "title": title})
    user.post("/walk/case.yaml", {**user.form("/walk/case.yaml?part=what-if", "offer"), "title": title})
    user.post("/draft/case.yaml", {})
    parts = [f"/walk/case.yaml?part={part}" for part in ("result", "why", "correspondence", "history", "what-if")]
    report = "/documents/case.yaml?kind=report&format=html&preview"
    for path in ("/", "/matters", "/records", "/edit/case.yaml", report, *parts):
        reply = user.get(path)
        assert "&lt;script&gt;alert(1)&lt;/script&gt;{{ 7*7 }}" in reply.text
        assert "<script>alert" not in reply.text
        assert reply.headers["Content-Security-Policy"].startswith("default-src 'none'")
