"""The computer that a run was timed on."""

import os
import platform
import re
from contextlib import suppress
from functools import cache
from pathlib import Path


@cache
def machine() -> str:
    """Its processor and system. Its name is left out, since results are handed on."""
    processor = platform.machine()
    with suppress(OSError):
        if model := re.search(r"model name\s*: *(.+)", Path("/proc/cpuinfo").read_text("utf-8")):
            processor = model[1].strip()
    processor = os.environ.get("PROCESSOR_IDENTIFIER", processor)  # on Windows
    return f"{processor}, {os.cpu_count()} cores, {platform.system()}"
