"""Long work, beside the rest of a program. A named pipe makes it last as long as a test needs."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from hyptree import Figure
from reading import ZOO, python, sketch


@pytest.fixture(autouse=True)
def hearing_interrupts():
    """A shell starts what it puts in the background with interrupts ignored."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


def test_other_threads_run_meanwhile():
    os.mkfifo("slow.nwk")
    threading.Thread(target=Path("slow.nwk").write_text, args=["(a,b)c;"]).start()
    assert sketch(Figure("slow.nwk")) == "c(a,b)"


def test_reading_can_be_interrupted():
    def interrupt():
        with open("slow.nwk", "w"):
            signal.raise_signal(signal.SIGINT)
            is_over.wait(60)

    os.mkfifo("slow.nwk")
    is_over = threading.Event()
    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        Figure("slow.nwk")
    is_over.set()


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="it counts threads as Linux does")
def test_interrupted_work_stops_and_leaves_the_file_as_it_was():
    code = f"""
import hyptree, os, signal, time
figure = hyptree.Figure({ZOO}, size=4000)
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.1)
try:
    figure.animate("tour.gif", ["owl", "eel"] * 50, fps=120)
except KeyboardInterrupt:
    while len(os.listdir("/proc/self/task")) > 1:
        time.sleep(0.01)
    print(os.listdir(), open("tour.gif").read())
"""
    Path("tour.gif").write_text("old")
    assert python(code) == "['tour.gif'] old"


def test_the_command_ends_at_an_interrupt():
    os.mkfifo("slow.nwk")
    process = subprocess.Popen([sys.executable, "-m", "hyptree", "info", "slow.nwk"])
    with open("slow.nwk", "w"):
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT


def test_the_command_in_the_background_ignores_an_interrupt():
    os.mkfifo("slow.nwk")
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    process = subprocess.Popen([sys.executable, "-m", "hyptree", "info", "slow.nwk"])
    with open("slow.nwk", "w") as pipe:
        process.send_signal(signal.SIGINT)
        pipe.write("(a,b)c;")
    assert process.wait(60) == 0


def large_picture():
    return Figure([f"{it % 300}/{it}" for it in range(100_000)], search="7").to_svg()


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_process_can_draw():
    expected = large_picture()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(large_picture).get(60) == expected


def test_nothing_else_is_imported_until_it_is_needed():
    code = f"import sys, hyptree; hyptree.Figure({ZOO}); print(*sys.modules)"
    assert not {"numpy", "pandas", "anywidget", "IPython"} & set(python(code).split())
