"""`sr --shell-completion`: Hydra's tab completion, with our commands and flags."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress

from sr.cli.dispatch import COMMANDS
from sr.cli.run import read_request, run_parser
from sr.config.catalogue import Catalogue
from sr.config.inspection import shell_completion
from sr.config.request import Request
from sr.errors import InputError


def complete(action: Sequence[str]) -> None:
    if not any(word.startswith("query=") for word in action):
        shell_completion(Request([], Catalogue()), action)
        return
    with suppress(Exception):  # a line that is half typed may be wrong in any way
        _answer(os.environ["COMP_LINE"], action)


def _answer(line: str, action: Sequence[str]) -> None:
    """Hydra's parser knows none of our flags, so it is shown the overrides alone."""
    words = re.split(r"\s+", line.lstrip())
    *before, last = words[2:] if words[1].endswith(".py") else words[1:]
    if before and before[0] in COMMANDS:
        raise InputError("the shell completes the names of files")
    parser = run_parser()
    if last.startswith("-"):
        print(*(flag for flag in parser.flags if flag.startswith(last)), sep="\n")
        return
    # Help would end the program. Quotes are the shell's, as in seed='range(5)'.
    before = [re.sub("['\"]", "", word) for word in before if word not in ("-h", "--help")]
    options = parser.parse_intermixed_args(before)
    if not before:
        print(*(command for command in COMMANDS if command.startswith(last)), sep="\n")
    mode = ["--multirun"] if options.multirun else []
    os.environ["COMP_LINE"] = " ".join(["sr", *mode, *options.overrides, last])
    shell_completion(read_request(options), action)
