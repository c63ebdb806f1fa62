import gc
import threading
import weakref

import pytest

from mrwt_core import InputError
from mrwt_ui.job_queue import APOLOGY, Job, JobQueue, with_grace


class Held:
    """Work that reports a partial result, then waits to be released."""

    def __init__(self):
        self.began, self.release, self.completed = threading.Event(), threading.Event(), False

    def __call__(self, progress):
        progress(1, 4, "part")
        self.began.set()
        self.release.wait(60)
        progress(4, 4)
        self.completed = True
        return "whole"


def submitted(*jobs):
    queue = JobQueue()
    for job in jobs:
        queue.submit(job)
    return queue


def test_jobs_run_one_at_a_time_in_order_and_know_their_place():
    held, order = Held(), []
    jobs = [Job(held), *(Job(lambda progress, i=i: order.append(i)) for i in range(3))]
    queue = submitted(*jobs)
    assert held.began.wait(60)
    assert [queue.ahead_of(job) for job in jobs] == [0, 1, 2, 3]
    assert (jobs[0].fraction, jobs[0].value, order) == (0.25, "part", [])
    jobs[2].stop()
    assert queue.ahead_of(jobs[3]) == 2
    held.release.set()
    assert queue.wait()
    assert (jobs[0].value, order) == ("whole", [0, 2])


@pytest.mark.parametrize("how", ["stopped", "abandoned"])
def test_work_ends_at_its_next_report(how):
    held, gone = Held(), threading.Event()
    job = Job(held, lambda: not gone.is_set())
    queue = submitted(job)
    assert held.began.wait(60)
    job.stop() if how == "stopped" else gone.set()
    held.release.set()
    assert queue.wait()
    assert (job.state, job.value, held.completed) == ("stopped", "part", False)


def test_an_abandoned_job_never_starts():
    held = Held()
    assert submitted(Job(held, lambda: False)).wait()
    assert not held.began.is_set()


@pytest.mark.parametrize(
    ("error", "message"), [(InputError("Use fewer."), "Use fewer."), (KeyError("k"), APOLOGY), (SystemExit(), APOLOGY)]
)
def test_an_error_is_a_message_and_the_next_job_runs(error, message, caplog):
    def fail(progress):
        raise error

    bad, good = Job(fail), Job(lambda progress: 7)
    assert submitted(bad, good).wait()
    assert (bad.message, good.value) == (message, 7)
    assert ("Traceback" in caplog.text) == (message == APOLOGY)


def test_the_queue_keeps_no_result():
    job = Job(lambda progress: Held())
    queue = submitted(job)
    assert queue.wait()
    for thread in threading.enumerate():
        if thread.name == "mrwt-studies":
            thread.join(60)
    result = weakref.ref(job.value)
    del job
    gc.collect()
    assert result() is None


def test_a_brief_absence_is_forgiven():
    assert with_grace(lambda: False, 60)()
    assert with_grace(lambda: True, 0)()
    assert not with_grace(lambda: False, 0)()
