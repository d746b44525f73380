"""What the service costs over the bare library, what it stores, and a permit check during a bulk run.

    python -m benchmarks.service [--decks 10000]

Both sides rate varied square decks for the default vehicles, in a process to a core. The service's side is
HTTP, PostgreSQL, Redis and one Celery worker, all on this machine. The library's side rates the first few
hundred of the same decks, half before the service's run and half after. Start-up is left out of both.
"""

import argparse
import json
import subprocess
import time
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import httpx
import sqlalchemy as sa

from benchmarks.decks import varied_decks
from benchmarks.store import client_of, service
from deckrate.cli.service import cores
from deckrate.model.deck import Deck
from deckrate.rating.assessment import assess, default_vehicles
from deckrate.store.database import Database
from deckrate.store.decks import put_decks
from deckrate_worker.threads import use_one_thread

SAMPLE = 300
ROUTE = 50
PERMIT_VEHICLE = {
    "id": "low-loader",
    "axles": [
        {"at": at, "load": load, "track": 2.0, "tyre": {"length": 0.25, "width": 0.5}}
        for at, load in ((0, 55), (4.5, 80), (5.9, 80), (14, 80), (15.4, 80), (16.8, 80))
    ],
}


def measure(count: int = 10_000) -> dict[str, Any]:
    use_one_thread()
    warm, decks = varied_decks(4 * cores(), seed=1), varied_decks(count)
    sample = decks[:SAMPLE]
    halves = sample[: len(sample) // 2], sample[len(sample) // 2 :]
    few = sample[: SAMPLE // 5]
    speed_up = _in_library(few, warm, 1) / _in_library(few, warm, 2)
    library = _in_library(halves[0], warm, cores())
    with service(permit_wait_seconds=60) as (deployment, database):
        worker = deployment.start("worker").popen.pid
        with client_of(deployment.serve().url) as client:
            _run(client, _stored(database, warm), worker)
            ids, before = _stored(database, decks), _bytes(database)
            served, memory = _run(client, ids, worker)
            stored = _bytes(database) - before
            unchanged, _ = _run(client, ids, worker)
            permits = _permit_checks(client, _stored(database, varied_decks(1000, seed=2)))
    library += _in_library(halves[1], warm, cores())
    quarter = max(len(memory) // 4, 1)
    return {
        "decks": count,
        "vehicles": len(default_vehicles()),
        "processes": cores(),
        "two_processes_over_one": round(speed_up, 2),
        "library_decks_per_second": round(len(sample) / library, 2),
        "service_decks_per_second": round(count / served, 2),
        "share_of_library": round(count / served / (len(sample) / library), 3),
        "unchanged_decks_per_second": round(count / unchanged, 1),
        "worker_peak_mb_by_quarter": [
            max(memory[at : at + quarter]) for at in range(0, len(memory), quarter)
        ][:4],
        "stored_kb_per_deck_and_vehicle": round(stored / count / len(default_vehicles()) / 1000, 1),
        "permit_decks": ROUTE,
        **permits,
    }


def _in_library(decks: list[Deck], warm: list[Deck], processes: int) -> float:
    with ProcessPoolExecutor(processes) as pool:
        list(pool.map(_assess, warm))
        started = time.perf_counter()
        list(pool.map(_assess, decks))
        return time.perf_counter() - started


def _assess(deck: Deck) -> None:
    assess(deck, default_vehicles())


def _stored(database: Database, decks: list[Deck]) -> list[str]:
    with database.write() as connection:
        return [saved.id for saved in put_decks(connection, decks, "benchmark")]


def _run(client: httpx.Client, decks: list[str], worker: int) -> tuple[float, list[int]]:
    """The run's seconds, and the memory of the worker's largest process as it went."""
    started, memory = time.perf_counter(), []
    run = client.post("runs", json={"decks": decks}).raise_for_status().json()
    while run["status"] != "finished":
        time.sleep(1)
        run = client.get(f"runs/{run['id']}").json()
        resident = subprocess.check_output(["ps", "-o", "rss=", "-g", str(worker)]).split()
        memory.append(max(map(int, resident)) // 1024)
    if run["failures"]:
        raise RuntimeError(run["failures"][0]["error"])
    return time.perf_counter() - started, memory


def _bytes(database: Database) -> int:
    """On disk, with indexes."""
    with database.read() as connection:
        return int(connection.execute(sa.text("SELECT pg_database_size(current_database())")).scalar_one())


def _permit_checks(client: httpx.Client, bulk: list[str]) -> dict[str, Any]:
    run = client.post("runs", json={"decks": bulk}).raise_for_status().json()
    times = []
    for _ in range(3):
        time.sleep(1)
        started = time.perf_counter()
        permit = client.post("permit-checks", json={"vehicle": PERMIT_VEHICLE, "decks": bulk[:ROUTE]}).json()
        times.append(round(time.perf_counter() - started, 2))
    if client.get(f"runs/{run['id']}").json()["status"] != "running":
        raise RuntimeError("the bulk run was not running throughout")
    return {"permit_seconds": times, "permit_verdict": permit["verdict"]}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--decks", type=int, default=10_000)
    print(json.dumps(measure(parser.parse_args().decks), indent=2))
