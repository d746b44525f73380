"""Someone at the portal, with no script."""

import re
from html import unescape

from fastapi.testclient import TestClient

from tests.reports.pages import Page, assert_inert


class Visitor:
    def __init__(self, app, key):
        self.http = TestClient(app)
        self.token = Page(self.http.post("/sign-in", data={"key": key}).text).values("value", "input")[0]

    def open(self, path, **query):
        response = self.http.get(path, params=query or None)
        assert response.status_code == 200, response.text
        return assert_inert(response.text)

    def post(self, path, fields=None, **options):
        return self.http.post(path, data={**(fields or {}), "token": self.token}, **options)

    def form(self, path):
        """The fields of a page's own form, as a browser would send them untouched."""
        html = self.http.get(path).text.partition("<main")[2].partition("</form>")[0]
        fields = {
            found["name"]: found["value"] for _, found in Page(html).tags if found.keys() >= {"name", "value"}
        }
        for name, options in re.findall(r'<select [^>]*name="(\w+)"(.*?)</select>', html, re.DOTALL):
            fields[name] = next(iter(re.findall(r'value="(\w*)" selected', options)), "")
        areas = re.findall(r'<textarea [^>]*name="(\w+)"[^>]*>\n(.*?)</textarea>', html, re.DOTALL)
        return fields | {name: unescape(text).replace("\n", "\r\n") for name, text in areas}


def faults(response):
    """The reasons that stand beside fields."""
    found = re.findall(r'id="fault-(\w+)">([^<]+)<', response.text)
    return {name: unescape(reason) for name, reason in found}
