"""Types each line of standard input and a TAB into an interactive shell, and prints what the line has become.

Usage: type-into-shell.py SETUP SHELL [OPTION...]
"""
import os
import pty
import re
import select
import sys

child, terminal = pty.fork()
if child == 0:
    os.execvpe(sys.argv[2], sys.argv[2:], dict(os.environ, TERM="xterm"))


def enter(keys):
    """Types the keys, which must make the shell print a text between two marks, and returns that text."""
    os.write(terminal, keys.encode() + b"\n")
    seen = b""
    while not (found := re.search(rb"\x02(.*)\x03", seen, re.S)):
        if not select.select([terminal], [], [], 60)[0]:
            sys.exit(f"the shell hangs after {seen!r}")
        seen += os.read(terminal, 4096)
    if re.search(rb"not found|error|bad ", seen):
        sys.exit(f"the shell complains: {seen!r}")
    return found[1].decode()


enter(sys.argv[1] + r"""; show() { printf '\2%s\3' "$*"; }; show""")
for line in sys.stdin.read().splitlines():
    # Ctrl-A goes to the start of the line.
    print(enter(line + "\t\x01show "))
os.close(terminal)
