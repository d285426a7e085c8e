"""Pick the command, and turn bad input into one line and exit code 2."""

import errno
import importlib
import os
import sys
from collections.abc import Sequence

from sr.errors import FULL_DISK, InputError, unknown
from sr.execution.failures import described, full_traceback, own_traceback, wants_full_error

COMMANDS = {
    "locate": "locate",
    "score": "score",
    "report": "report",
    "merge": "merge",
    "rescore": "rescore",
    "export": "export",
    "import": "importing",
    "benchmark": "benchmark",
    "list": "listing",
}
_DISK_IS_FULL = (errno.ENOSPC, errno.EDQUOT)


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns the exit code: 0 done, 1 a run failed, 2 bad input."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a terminal may lack λ or µ
    try:
        module = "run"
        if words and "=" not in words[0] and not words[0].startswith(("-", "~", "+")):
            if (command := words.pop(0)) not in COMMANDS:
                raise unknown("command", command, [*COMMANDS, "solver=NAME data=NAME"])
            module = COMMANDS[command]
        return importlib.import_module(f"sr.cli.{module}").main(words)
    except InputError as error:
        if wants_full_error():
            print(full_traceback(error), end="", file=sys.stderr)
        return _refuse(described(error))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        if own_traceback(error) and error.errno not in _DISK_IS_FULL:
            return _report_crash(error)
        if error.errno in _DISK_IS_FULL:
            place = f" of {error.filename}" if error.filename else ""
            return _refuse(f"the disk{place} is full; {FULL_DISK}")
        return _refuse(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return 130
    except Exception as error:
        return _report_crash(error)


def _report_crash(error: Exception) -> int:
    """The user's code raised outside any solve, so there is no run to keep the traceback."""
    if wants_full_error() or not (text := own_traceback(error)):
        raise error
    print(f"{text}HYDRA_FULL_ERROR=1 shows spikebench's own lines too.", file=sys.stderr)
    return 1


def _refuse(message: str) -> int:
    print("error:", " ".join(message.split("\n")), file=sys.stderr)
    return 2
