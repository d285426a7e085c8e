"""argparse, with our kind of errors."""

import argparse
from typing import NoReturn

from sr.errors import InputError


class Parser(argparse.ArgumentParser):
    def __init__(self, command: str, description: str, usage: str | None = None) -> None:
        super().__init__(
            f"sr {command}".strip(),
            usage,
            description,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )

    @property
    def flags(self) -> list[str]:
        return [action.option_strings[-1] for action in self._actions if action.option_strings]

    def error(self, message: str) -> NoReturn:
        remedy = (
            f"the flags are: {', '.join(self.flags)}"
            if "unrecognized" in message
            else f"see {self.prog} --help"
        )
        raise InputError(f"{message}; {remedy}")

    def add_trust(self, file: str) -> None:
        self.add_argument(
            "--trust",
            action="store_true",
            help=f"let {file} call any function and start any program that it names",
        )

    def add_config_dir(self) -> None:
        self.add_argument(
            "-cd",
            "--config-dir",
            metavar="DIR",
            help="a folder with solver/ and data/ configs and modules of your own",
        )
