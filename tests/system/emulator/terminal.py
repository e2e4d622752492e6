"""Runs the emulator on a terminal, as a user would: terminal.py EMULATOR ECHO_ELF PANIC_ELF."""

import os
import pty
import signal
import subprocess
import sys
import termios

emulator, echo, panic = sys.argv[1:]
signal.alarm(300)
keyboard, terminal = os.openpty()
original = termios.tcgetattr(terminal)


def start(elf):
    return subprocess.Popen([emulator, elf], stdin=terminal, stdout=subprocess.PIPE)


for ending in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
    process = start(echo)
    assert process.stdout.read(6) == b"start\n"
    assert termios.tcgetattr(terminal) != original
    os.write(keyboard, b"a\r")
    assert process.stdout.read(4) == b"aa\r\r"
    process.send_signal(ending)
    assert process.wait() == 128 + ending
    assert termios.tcgetattr(terminal) == original

assert start(panic).wait() == 101
assert termios.tcgetattr(terminal) == original

# A job in the background must leave its terminal alone, or the system would stop it.
child, _ = pty.fork()
if child == 0:
    os._exit(subprocess.run([emulator, echo], preexec_fn=os.setpgrp, timeout=120).returncode)
assert os.waitpid(child, 0)[1] == 0
