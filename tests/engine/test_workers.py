import os
import time
from functools import partial

import pytest

from rcbatch.engine.workers import Workers


def test_the_others_begin_while_tasks_are_still_being_made(tmp_path):
    def tasks():
        yield (tmp_path / "begun").touch
        for _attempt in range(6000):
            if (tmp_path / "begun").exists():
                yield from (partial(abs, -n) for n in range(3))
                return
            time.sleep(0.01)

    with Workers(2) as workers:
        assert workers.run_as_made("", tasks(), heavy=True) == [None, 0, 1, 2]


def test_an_error_in_making_tasks_leaves_no_thread_waiting():
    def tasks():
        yield os.getpid
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError), Workers(3) as workers:
        workers.run_as_made("", tasks(), heavy=True)
