"""The built wheel, and an install from a git URL, each run the main job away from the checkout.

Nothing is downloaded: the new environment borrows the dependencies of the one that runs the tests.
"""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PACKAGES = ("deckrate", "deckrate_api", "deckrate_migrations", "deckrate_worker")
CASE = ROOT / "tests" / "reference" / "envelope-five-beams-one-truck.json"
SMALL_DECK = "id,span,width,carriageway width,slab thickness (mm),slab modulus (GPa)\n007,8,4,3.5,400,30\n"


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """The working tree as a repository of its own, so that what is tested includes uncommitted work."""
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    copy = tmp_path_factory.mktemp("source")
    for name in ("services", "worker", "api", "migrations", "examples"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, copy)
    plain = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    plain |= {"GIT_CONFIG_GLOBAL": os.devnull}
    author = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for arguments in (["init"], ["add", "."], [*author, "commit", "-m", "Copy"]):
        run("git", *arguments, cwd=copy, env=plain)
    return copy


def built_wheel(source, folder):
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, source)  # by way of the sdist
    return next(folder.glob("*.whl"))


def git_url(source, _):
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("requirement", [built_wheel, git_url])
def test_an_installed_copy_runs_the_main_job(source, tmp_path, requirement):
    home = tmp_path / "environment"
    venv.create(home, symlinks=True)
    python, deckrate = home / "bin" / "python", home / "bin" / "deckrate"
    packages = Path(run(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))").strip())
    # Python does not follow the .pth files of a folder added this way, so the checkout stays out of sight.
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    offline = ("--no-index", "--no-deps", "--no-build-isolation", "--ignore-installed", "--no-compile")
    run(python, "-m", "pip", "install", *offline, "--no-cache-dir", requirement(source, tmp_path), cwd=home)
    installed = {path.name for path in packages.iterdir() if path.is_dir() and "dist-info" not in path.name}
    assert installed == set(PACKAGES)

    settings = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    settings["DECKRATE_DATABASE_URL"] = f"sqlite:///{tmp_path / 'deckrate.sqlite'}"
    away = {"cwd": tmp_path, "env": settings}
    look = f"""import {", ".join(PACKAGES)}, deckrate.files.examples as examples, deckrate_api.app
from deckrate.files.inventory.nbi_template import default_template
print(deckrate.__file__, len(examples.example_decks()), len(default_template().sections), sep="\\n")"""
    origin, decks, sections = run(python, "-c", look, **away).splitlines()
    assert Path(origin).is_relative_to(packages) and int(sections) > 0
    assert int(decks) == len(list(ROOT.glob("examples/decks/*.yaml")))

    case = json.loads(CASE.read_text())
    found = json.loads(run(deckrate, "envelope", CASE, CASE, "--probes", CASE, "--json", **away))
    expected = pytest.approx(case["envelopes"][0]["max"], rel=case["tolerance"])
    assert found["envelopes"][0]["max"]["value"] == expected

    (tmp_path / "decks.csv").write_text(SMALL_DECK)
    run(deckrate, "import", "decks.csv", **away)
    run(deckrate, "run", "--vehicle", "japan-1926-12t", "--processes", "1", **away)
    stored = json.loads(run(deckrate, "export", "envelopes", "--format", "jsonl", **away))
    assert (stored["deck"], stored["vehicle"]) == ("007", "japan-1926-12t")
    assert max(envelope["max"]["value"] for envelope in stored["envelopes"]) > 0
