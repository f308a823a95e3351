"""The manual's examples run, its links lead somewhere, and its generated page is current."""

import re
import shlex
import shutil
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest

from docs import reference
from engine.core.paths import DATA_DIR, ROOT_DIR
from engine.inputs.scenario_file import scenario_from_toml
from tests.browser.harness import server

PAGES = [ROOT_DIR / "README.md", *sorted((ROOT_DIR / "docs").glob("*.md")), *sorted(DATA_DIR.rglob("*.md"))]


def examples(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.DOTALL | re.MULTILINE)
    found = [pytest.param(block, id=page.stem) for page in PAGES for block in pattern.findall(page.read_text("utf-8"))]
    assert found
    return found


@pytest.mark.parametrize("block", examples("sh"))
def test_commands(block, run_cli, tmp_path, monkeypatch):
    shutil.copytree(DATA_DIR / "study", tmp_path / "data" / "study")
    monkeypatch.chdir(tmp_path)
    for line in block.splitlines():
        program, *arguments = shlex.split(line)
        code, out, err = run_cli(*arguments)
        assert (program, code) == ("exergy-atlas", 0), err
        assert out.count("\n") > 1 or (tmp_path / arguments[-1]).stat().st_size


@pytest.mark.parametrize("block", examples("python"))
def test_python(block, tmp_path, monkeypatch, capsys):
    """As a reader would run it: on the installed package, from any folder."""
    monkeypatch.chdir(tmp_path)
    exec(block, {})
    assert capsys.readouterr().out


def test_the_command_is_installed_in_the_projects_environment(tmp_path):
    program = shutil.which("exergy-atlas", path=Path(sys.executable).parent)
    assert b"Yazd" in subprocess.run([program, "rank"], cwd=tmp_path, check=True, capture_output=True).stdout


@pytest.mark.parametrize("block", examples("toml"))
def test_scenarios(block):
    assert scenario_from_toml(block.encode(), "example.toml").changes()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT_DIR).as_posix())
def test_links(page):
    links = re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8"))
    targets = [(page.parent / path if path else page, heading) for path, heading in links]
    assert not [path for path, _ in targets if not path.exists()]
    assert not [(path.name, heading) for path, heading in targets if heading and heading not in anchors(path)]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.skipif(not shutil.which("make"), reason="There is no make")
def test_make_run_serves_the_dashboard():
    """In the environment that runs this test, which make is told is up to date."""
    with server(command=["make", "run", f"VENV={sys.prefix}", f"--assume-old={sys.prefix}/.runtime"]) as (address, _):
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        assert b"import(each)" in opener.open(address).read()  # app.py's own addition to the page


def test_the_reference_is_current():
    assert reference.PAGE.read_text("utf-8") == reference.page(), "Run: make docs"
