import threading

from mrwt_core import Design
from mrwt_ui import look_ahead

FIRST, SECOND = (Design().with_changes({"array.rotor_count": count}) for count in (2, 3))


def test_a_request_waits_for_the_design_being_sized_and_drops_the_rest(monkeypatch):
    begun, events = threading.Event(), []
    ahead = look_ahead.LookAhead()

    def evaluate(design):
        begun.set()
        while ahead._wanted:  # Until the request has come.
            threading.Event().wait(0.001)
        events.append(design)

    monkeypatch.setattr(look_ahead, "evaluate", evaluate)
    ahead.want([FIRST, SECOND])
    assert begun.wait(30)
    ahead.give_way_to(FIRST)
    assert events == [FIRST]
