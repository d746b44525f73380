import re
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest
from fastapi.testclient import TestClient

from deckrate_api.portal.router import PAGES
from tests.conftest import ADMIN_KEY
from tests.portal.visitor import Visitor
from tests.service.samples import accepted, every
from tests.service.test_access import new_key

OPEN = {"/sign-in", "/assets/{name}"}
ROUTES = [
    (method, re.sub(r"\{.*?\}", "1", route.path))
    for page in PAGES
    for route in page.router.routes
    for method in route.methods
    if route.path not in OPEN
]


def needs_an_editor(method, path):
    """The rule as the manual states it: whatever changes something, and the form that leads there."""
    if method == "POST":
        return path not in ("/sign-out", "/units")
    return path.startswith("/new-") or path.endswith("/edit") or path in ("/imports", "/permits")


def test_every_page_needs_a_key_and_every_change_an_editors(client):
    stranger, secret = TestClient(client.app, follow_redirects=False), new_key(client, "reader")["secret"]
    reader = Visitor(client.app, secret)
    assert len(ROUTES) > 30
    for method, path in sorted(ROUTES, key=lambda route: route[1] == "/sign-out"):
        assert stranger.request(method, path).headers["location"].startswith("/sign-in"), path
        answer = reader.post(path) if method == "POST" else reader.http.get(path)
        assert (answer.status_code == 403) == needs_an_editor(method, path), (method, path)
        assert answer.status_code < 500 and "default-src 'none'" in answer.headers["content-security-policy"]
    assert not reader.http.cookies.get("deckrate_key")


def test_no_form_is_taken_without_its_token_or_from_another_site(client, admin):
    other = Visitor(client.app, new_key(client, "editor")["secret"])
    for path in (path for method, path in ROUTES if method == "POST"):
        for fields in ({}, {"token": other.token}, {"token": "é"}):
            assert admin.http.post(path, data=fields).status_code == 403, path
    for headers in ({"Sec-Fetch-Site": "same-site"}, {"Origin": "http://other.invalid"}, {"Origin": "null"}):
        assert admin.post("/examples", headers=headers).status_code == 403
        assert admin.http.post("/sign-in", data={"key": ADMIN_KEY}, headers=headers).status_code == 403
    assert every(client, "decks") == []


@pytest.mark.parametrize("scheme", ["http", "https"])
def test_the_key_becomes_a_cookie_that_no_script_reads_and_the_api_does_not_take(client, scheme):
    browser = TestClient(client.app, f"{scheme}://testserver", follow_redirects=False)
    assert "set-cookie" not in browser.post("/sign-in", data={"key": "wrong"}).headers
    flags = browser.post("/sign-in", data={"key": ADMIN_KEY}).headers["set-cookie"].split("; ")
    assert {"HttpOnly", "SameSite=lax"} <= set(flags) and ("Secure" in flags) == (scheme == "https")
    assert browser.get("/").status_code == 200 and ADMIN_KEY not in browser.get("/").text
    assert browser.get("/v1/decks").status_code == 401


def test_a_revoked_key_is_signed_out_and_a_reader_is_offered_no_change(client):
    key = new_key(client, "reader")
    reader = Visitor(client.app, key["secret"])
    assert not {"/imports", "/permits", "/new-run"} & set(reader.open("/runs").values("href"))
    accepted(client.delete(f"/v1/keys/{key['id']}"))
    assert reader.http.get("/runs").url.path == "/sign-in"


def test_signing_in_leads_only_to_a_page_of_this_site(client):
    browser = TestClient(client.app, follow_redirects=False)
    elsewhere = ("//other.invalid", "https://other.invalid", "/\\other.invalid", "/\t/other.invalid")
    for wanted, given in {"/runs?cursor=": "/runs?cursor=", **dict.fromkeys(elsewhere, "/")}.items():
        assert browser.post("/sign-in", data={"key": ADMIN_KEY, "next": wanted}).headers["location"] == given


def test_every_template_and_asset_ships_in_the_wheel(tmp_path):
    root = Path(__file__).parents[2]
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=root, check=True, capture_output=True)
    folders = {"api": "deckrate_api/portal", "services": "deckrate/reports"}
    needed = {
        path.relative_to(root / top).as_posix()
        for top, folder in folders.items()
        for path in (root / top / folder).rglob("*.*")
        if path.suffix != ".pyc"
    }
    with ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert "deckrate_api/portal/assets/portal.js" in needed and needed <= set(wheel.namelist())
