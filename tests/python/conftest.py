"""What the tests of the installed package share."""

import signal
import subprocess
import sys

import pytest


@pytest.fixture
def interrupted():
    """Runs code in a new Python, presses Ctrl-C once that has printed a line, and gives its error output."""

    def run(code):
        # A shell's background job inherits SIGINT as ignored, and Python would then leave it so.
        code = f"import signal; signal.signal(signal.SIGINT, signal.default_int_handler); {code}"
        process = subprocess.Popen([sys.executable, "-uc", code], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        try:
            process.stdout.readline()
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.5)
            process.send_signal(signal.SIGINT)
            return process.communicate(timeout=60)[1]
        finally:
            process.kill()

    return run
