"""Physics is stood in for by gates, so that these tests wait for events and never for time."""

import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from engine import Scenario, assessment
from engine.climate.centres import province_centres
from engine.dataset import Dataset
from engine.technologies.interface import technology_named
from ui import cache
from ui.frame import Page
from ui.link import View

PV, GIVE_UP_S = technology_named("pv"), 60


def page_for(count, tilt):
    sites = province_centres().select([row % 31 for row in range(count)])
    return Page(View(), Scenario().with_settings({"pv.tilt": tilt}), Dataset(sites, None), PV, print)


def test_large_rankings_hold_up_neither_a_cached_page_nor_a_small_job(monkeypatch):
    cached, started, gate, simulate = page_for(3, 11.1), threading.Event(), threading.Event(), assessment.simulate
    expected = cached.assessment.yields

    def held_if_large(sites, *rest):
        if len(sites) > 3:
            started.set()
            gate.wait()
        return simulate(sites, *rest)

    monkeypatch.setattr(assessment, "simulate", held_if_large)
    with ThreadPoolExecutor(4) as visitors:
        try:
            large = [visitors.submit(lambda tilt=tilt: page_for(70, tilt).assessment) for tilt in (11.2, 11.3, 11.4)]
            assert started.wait(GIVE_UP_S)
            assert visitors.submit(lambda: replace(cached).assessment).result(GIVE_UP_S).yields is expected
            assert len(visitors.submit(lambda: page_for(3, 11.5).assessment).result(GIVE_UP_S).sites) == 3
            assert not any(each.done() for each in large)
        finally:
            gate.set()


def test_an_interrupted_run_goes_on_where_it_stopped(monkeypatch):
    sizes, simulate = [], assessment.simulate
    monkeypatch.setattr(assessment, "simulate", lambda sites, *rest: sizes.append(len(sites)) or simulate(sites, *rest))
    monkeypatch.setattr(cache, "_PATIENCE_S", 0)

    class Clicked:
        def progress(self, done, text):
            if done > 0.9:
                raise InterruptedError

        def empty(self):
            pass

    with monkeypatch.context() as clicking, pytest.raises(InterruptedError):
        clicking.setattr(cache.st, "empty", Clicked)
        page_for(130, 12.1).assess(page_for(130, 12.1).scenario)
    assert len(page_for(130, 12.1).assessment.yields.temp_air_c) == 130
    assert sizes[:4] == [32] * 4 and 32 not in sizes[4:]
