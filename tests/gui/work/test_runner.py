"""Every wanted result reaches the window, whatever stands behind it in the queue."""

import threading

import pytest

from binomscope._work import chunks
from binomscope_gui.work.runner import Job, Runner, Ticket
from binomscope_gui.work.tasks import Task


@pytest.fixture
def job(qapp):
    runner = Runner()
    yield Job(runner, runner)
    assert runner.shutdown()


def test_every_quick_result_arrives(qtbot, job):
    tasks = [Task(pow, (base, 2)) for base in range(200)]
    job.want(tasks)
    qtbot.waitUntil(lambda: not job.busy)
    assert [job.results.get(task) for task in tasks] == [base**2 for base in range(200)]


def test_a_result_does_not_wait_for_a_task_that_turns_out_slow(qtbot, job):
    started, go_on = threading.Event(), threading.Event()
    first, slow = Task(started.wait, (30,)), Task(go_on.wait, (30,))
    job.want([first, slow])
    started.set()
    qtbot.waitUntil(lambda: first in job.results)
    assert job.busy
    go_on.set()
    qtbot.waitUntil(lambda: not job.busy)
    assert job.results.get(slow) is True


def test_work_that_can_wait_still_ends_while_other_work_goes_on(qtbot, job):
    started, go_on, delivered = threading.Event(), threading.Event(), []
    job.want([Task(lambda: started.set() or go_on.wait(30), ())])
    assert started.wait(30)
    job.parent().submit(Ticket(Task(lambda: len(list(chunks(5, 1))), ()), delivered.append, can_wait=True), "write")
    qtbot.waitUntil(lambda: bool(delivered))
    assert (delivered[0].value, job.busy) == (5, True)
    go_on.set()


def test_a_result_arrives_though_the_last_task_was_dropped(qtbot, job):
    go_on = threading.Event()
    kept, dropped = Task(go_on.wait, (30,)), Task(pow, (2, 3))
    job.want([kept, dropped])
    job.want([kept])
    go_on.set()
    qtbot.waitUntil(lambda: not job.busy)
    assert job.results.values == {kept: True}
