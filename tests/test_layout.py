"""The rules of the code's layout, and what a built package holds."""

import re
import shutil
import subprocess
import sys
import tomllib
import zipfile

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from engine.core.paths import ROOT_DIR


def test_the_engine_imports_no_streamlit():
    script = """
import importlib, pkgutil, sys, engine
names = [each.name for each in pkgutil.walk_packages(engine.__path__, "engine.") if each.name != "engine.__main__"]
assert len(names) > 50
for name in names:
    importlib.import_module(name)
assert not {"streamlit", "ui", "pydeck", "PySAM"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], cwd=ROOT_DIR, check=True)
    absolute = re.compile(r"^\s*(from|import) (engine|ui|streamlit)\b", re.MULTILINE)
    assert not [path for path in (ROOT_DIR / "engine").rglob("*.py") if absolute.search(path.read_text("utf-8"))]


def test_the_pins_satisfy_the_declared_dependencies():
    lines = (ROOT_DIR / "requirements.txt").read_text().splitlines()
    pins = dict(line.split(" ;")[0].split("==") for line in lines if not line.startswith("#"))
    for declared in tomllib.loads((ROOT_DIR / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]:
        requirement = Requirement(declared)
        assert pins[canonicalize_name(requirement.name)] in requirement.specifier


def test_the_wheel_holds_the_whole_product_and_runs_elsewhere(tmp_path):
    source, installed = tmp_path / "source", tmp_path / "installed"
    clutter = shutil.ignore_patterns(".git", ".venv*", ".*_cache", ".hypothesis", "__pycache__", "build", "*.egg-info")
    shutil.copytree(ROOT_DIR, source, ignore=clutter)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, source]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(installed)

    needed = [
        path
        for folder in ("engine", "ui", "pages", "data", "locale", "static", ".streamlit")
        for path in (source / folder).rglob("*.*")
    ]
    relative = [path.relative_to(source) for path in (*needed, *source.glob("*.py")) if "rebuild" not in path.parts]
    assert not [path for path in relative if not (installed / "exergy_atlas" / path).exists()]
    command = [sys.executable, "-m", "exergy_atlas.engine", "rank", "--preset", "study", "--metric", "irradiance"]
    ranking = subprocess.run(command, cwd=installed, check=True, capture_output=True, text=True).stdout
    assert ranking.splitlines()[1].startswith("1,Zahedan,")  # as in the study's Table 5


def test_the_server_starts_without_waiting_for_the_engine():
    script = "import sys, app, engine.cli; assert not {'numpy', 'pandas', 'pvlib'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", script], cwd=ROOT_DIR, check=True)
