"""Reading a page as a person would, and the text that must never become markup."""

from html.parser import HTMLParser

NASTY = (
    '<img src=x onerror="alert(1)">$a_{1$ & {{ 7*7 }} </style></title></textarea><script>alert(2)</script>'
)
NASTY_ID = "<i>a&b\"'$?#%"


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self._words, self._hidden = [], [], False
        self.feed(html)
        self.text = " ".join(" ".join(self._words).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        self._hidden = tag == "style"

    def handle_data(self, data):
        if not self._hidden:
            self._words.append(data)

    def values(self, attribute, tag=None):
        return [found[attribute] for name, found in self.tags if attribute in found and tag in (None, name)]


def assert_inert(html):
    """Nothing of NASTY or NASTY_ID was read as markup, and nothing would break the security policy."""
    page = Page(html)
    assert "<i>a" not in html and "x" not in page.values("src")
    assert all("src" in found for tag, found in page.tags if tag == "script")
    assert not [name for _, found in page.tags for name in found if name == "style" or name.startswith("on")]
    return page
