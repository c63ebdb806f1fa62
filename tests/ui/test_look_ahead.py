import threading

import pytest

from mrwt_core import Design, evaluate
from mrwt_core.structure import sizing
from mrwt_ui import look_ahead


def design(count, **site):
    return Design.model_validate({"array": {"rotor_count": count, "rated_power_mw": 3.21}, "site": site})


def finished(ahead):
    while ahead._running:
        threading.Event().wait(0.01)


@pytest.fixture
def ahead(monkeypatch):
    monkeypatch.setattr(look_ahead, "_QUIET_S", 0)
    return look_ahead.LookAhead()


@pytest.fixture
def asked(monkeypatch):
    """The counts that are sized, with no sizing done."""
    counts = []
    monkeypatch.setattr(look_ahead, "size_ahead", lambda brief, _: counts.append(brief.machine.layout.count) or brief)
    return counts


def test_a_count_sized_ahead_serves_any_site_and_equals_one_sized_on_demand(ahead, monkeypatch):
    later = design(3, mean_wind_speed_m_s=7)
    expected = evaluate(later).summary()
    sizing.forget()
    evaluate(design(1))
    ahead.want(design(2), [3])
    finished(ahead)
    assert sizing.size.cache_info().currsize == 1, "It must push out nothing that a user is looking at."
    monkeypatch.setattr(sizing, "_size", None)
    assert evaluate(later).summary() == expected


def test_a_count_that_a_page_has_sized_is_not_sized_again(ahead, monkeypatch):
    sized = evaluate(design(21)).multi.support.sized
    monkeypatch.setattr(sizing, "_size", None)
    ahead.want(design(20), [21])
    finished(ahead)
    assert list(ahead._kept.values()) == [sized]


def test_near_counts_come_first_and_none_twice(ahead, asked):
    for wind in (8, 9):
        ahead.want(design(45, mean_wind_speed_m_s=wind), [1, 20, 40, 45, 50, 70, 200])
        finished(ahead)
    assert asked == [50, 40, 20]


def test_the_slowest_spars_come_straight_after_the_neighbours(ahead, asked):
    ahead.want(design(24), [3, 8, 12, 16, 23, 27, 30])
    finished(ahead)
    # Up to 19 rotors there are two forms, the spars and then the frame.
    assert asked == [23, 27, 16, 8, 30, 16, 12, 12, 8, 3, 3]


def test_the_latest_wish_wins_and_memory_is_bounded(ahead, asked, monkeypatch):
    monkeypatch.setattr(look_ahead, "_KEPT", 2)
    with ahead.paused():
        ahead.want(design(20), [21])
        ahead.want(design(30), [31, 32, 33])
    finished(ahead)
    assert asked == [31, 32, 33]
    assert len(ahead._kept) == 2


def test_a_page_stops_the_sizing_unless_it_needs_that_design(ahead, monkeypatch):
    begun, page_runs, done = (threading.Event() for _ in range(3))

    def size_ahead(brief, pause):
        begun.set()
        page_runs.wait(30)
        pause()
        done.set()
        return brief

    monkeypatch.setattr(look_ahead, "size_ahead", size_ahead)
    ahead.want(design(20), [21])
    assert begun.wait(30)
    with ahead.paused():
        page_runs.set()
        ahead.finish(design(22))
        assert not done.wait(0.3)
        ahead.finish(design(21, weibull_k=3))
        assert done.is_set()
