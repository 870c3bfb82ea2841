import os
import subprocess
import sys

import pytest

from taktlab.quiet import quiet


def output_of(code):
    """What a process of its own writes to a pipe, where both Python and C hold text back."""
    head = "import ctypes, os, sys; from taktlab.quiet import quiet\n"
    done = subprocess.run([sys.executable, "-c", head + code], capture_output=True, check=True)
    return done.stdout.decode().split(), done.stderr.decode()


def test_buffered_text_goes_where_the_output_led_when_it_was_written():
    code = """c = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
print("python"); c.puts(b"c")
with quiet(): print("lost"); c.puts(b"lost"); os.write(1, b"lost")
print("after")"""
    assert output_of(code) == (["python", "c", "after"], "")


def test_a_process_without_an_output():
    code = """os.close(1); sys.stdout = sys.__stdout__ = None
with quiet(): sys.stderr.write("ran")"""
    assert output_of(code) == ([], "ran")


def test_blocks_may_overlap_as_those_of_two_threads_do(capfd):
    first, second = quiet(), quiet()
    first.__enter__()
    second.__enter__()
    first.__exit__(None, None, None)
    os.write(1, b"lost")
    second.__exit__(None, None, None)
    os.write(1, b"back")
    assert capfd.readouterr().out == "back"


def test_the_output_comes_back_after_an_error(capfd):
    with pytest.raises(ZeroDivisionError), quiet():
        os.write(1, b"lost" * (1 // 0))
    os.write(1, b"back")
    assert capfd.readouterr().out == "back"
