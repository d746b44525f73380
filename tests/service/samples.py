"""Small decks and vehicles, and the requests that most tests begin with."""

import pytest

SQLITE_ONLY = pytest.mark.parametrize("database", ["sqlite"], indirect=True)
POSTGRES_ONLY = pytest.mark.parametrize("database", ["postgres"], indirect=True)


def deck(id="mill-creek", **changes):
    """One lane, and one member as wide as the deck, so that line-beam statics give its effects."""
    return {
        "id": id,
        "span": 8.0,
        "width": 4.0,
        "slab": {"thickness": 0.4, "elastic_modulus": 30e6},
        "carriageways": [{"from": 0.25, "to": 3.75}],
        "members": [{"from": 0.0, "to": 4.0, "name": "all"}],
    } | changes


def rated_deck(id, moment):
    """Only the stated moment can govern."""
    resistance = {"moment": moment, "shear": 9000}
    return deck(id, members=[{"from": 0, "to": 4, "name": "all", "resistance": resistance}])


def narrow_deck(id="narrow"):
    return deck(id, carriageways=[{"from": 1.0, "to": 3.0}])


def vehicle(id="axle", load=100.0, **changes):
    axle = {"at": 0.0, "load": load, "track": 1.8, "tyre": {"length": 0.0, "width": 0.5}}
    return {"axles": [axle], "id": id, "dispersion": "none"} | changes


def accepted(response):
    assert response.status_code < 300, response.text
    return response.json() if response.content else None


def refused(response, status=422):
    """The reason for each field that the problem details name."""
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    assert response.json()["status"] == status
    return {fault["field"]: fault["reason"] for fault in response.json()["errors"]}


def put(client, *documents):
    for document in documents:
        kind = "vehicles" if "axles" in document else "decks"
        accepted(client.put(f"/v1/{kind}/{document['id']}", json=document))


def get(client, path, **query):
    return accepted(client.get(f"/v1/{path}", params=query))


def every(client, path, **query):
    page = get(client, path, **query)
    items = page["items"]
    while page["next_cursor"]:
        page = get(client, path, **query, cursor=page["next_cursor"])
        items += page["items"]
    return items


def submit(client, vehicles=("axle",), **request):
    return accepted(client.post("/v1/runs", json={"vehicles": vehicles, **request}))["id"]


def midspan_moment(client, deck="mill-creek", vehicle="axle", **query):
    envelopes = get(client, f"decks/{deck}/envelopes", vehicle=vehicle, **query)["envelopes"]
    return max(one["max"]["value"] for one in envelopes if one["probe"]["effect"] == "member_moment")
