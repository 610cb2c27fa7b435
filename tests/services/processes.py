"""Processes that a test starts, and ends however it ends itself."""

import os
import re
import signal
import socket
import subprocess
from contextlib import suppress

from tests.journeys.conftest import wait_for


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Process:
    """It leads a group of its own, so that a signal reaches its children too, as when a container is killed."""

    def __init__(self, command, environment, log, stack):
        self._log = log
        with log.open("wb") as stream:
            self._process = subprocess.Popen(
                command, env=environment, cwd=log.parent, stdout=stream, stderr=stream, start_new_session=True
            )
        self.pid = self._process.pid
        # Pytest shows this beside a failure.
        stack.callback(lambda: print(f"--- {' '.join(map(str, command))}\n{self.output}"))
        stack.callback(self.kill)

    @property
    def output(self):
        return self._log.read_text(errors="replace")

    @property
    def status(self):
        return self._process.poll()

    def says(self, pattern):
        wait_for(lambda: re.search(pattern, self.output) or self.status is not None, pattern)
        found = re.search(pattern, self.output)
        assert found, self.output
        return found

    def has(self, pid):
        return os.getpgid(pid) == self.pid

    def signal(self, number):
        os.killpg(self.pid, number)

    def kill(self):
        if self._process.returncode is None:
            with suppress(ProcessLookupError):
                self.signal(signal.SIGKILL)
            self._process.wait()
