"""KEY=VALUE arguments, in Hydra's grammar."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Glob, QuotedString
from hydra.errors import HydraException

from sr.config.app import OUR_WAY
from sr.config.catalogue import GROUPS, Catalogue
from sr.errors import InputError

# Hydra's grammar rejects ordinary file names, so the values of these keys are taken as typed.
_PATHS = ("out", "data.path", "data.truth", "data.psf", "data.kernel.path", "solver.run")
MAX_VALUES = 1_000_000  # of one key. They are all listed in memory before the first run


@dataclass(frozen=True)
class Deleted:
    """The value of `~KEY`, or of `~KEY=VALUE`. The class's own default then holds."""

    only_if: Any = None


def key_of(argument: str) -> str:
    """An override's key. `data.noise=poisson` can only mean `data/noise=poisson`."""
    key = argument.partition("=")[0].lstrip("+~")
    return group if (group := key.replace(".", "/")) in GROUPS else key


def parse(arguments: Iterable[str], catalogue: Catalogue | None = None) -> dict[str, list[Any]]:
    """Each key with its values: one, or several if it is swept.

    With a catalogue, the names of configs are checked, and `solver=glob(*)` stands for all.
    """
    parsed: dict[str, list[Any]] = {}
    for argument in arguments:
        key, text = key_of(argument), argument.partition("=")[2]
        if argument.startswith("~"):
            parsed[key] = [_deletion(key, text)]
            continue
        if not text:
            raise InputError(f"'{argument}' gives no value; write KEY=VALUE, such as seed=1")
        try:
            parsed[key] = _values(argument, catalogue)
        except InputError:
            raise
        except (HydraException, ValueError):
            if key not in _PATHS:
                raise InputError(
                    f"'{argument}' is not in Hydra's KEY=VALUE grammar; "
                    "put a value with spaces or brackets in two sets of quotes: key=\"'a b'\""
                ) from None
            parsed[key] = [text]
        if key in _PATHS and not _literal(key, text, parsed[key]):
            parsed[key] = [text]
        if catalogue and key in GROUPS:
            for name in parsed[key]:
                if not catalogue.names_class(key, name):
                    catalogue.find(key, name)
    return parsed


def single_values(arguments: Iterable[str]) -> dict[str, Any]:
    """Each key with its one value."""
    return one_each(parse(arguments), "one run takes one")


def one_each(parsed: Mapping[str, list[Any]], remedy: str) -> dict[str, Any]:
    for key, values in parsed.items():
        if len(values) != 1:
            raise InputError(f"{key} has {len(values)} values; {remedy}")
    return {key: values[0] for key, values in parsed.items()}


def check_count(key: str, count: float) -> None:
    if count > MAX_VALUES:
        raise InputError(f"{key} has more than the limit of {MAX_VALUES} values; give fewer")


def _deletion(key: str, text: str) -> Deleted | str:
    """To delete a part of a scenario is to choose its option `none`."""
    if key not in GROUPS:
        return Deleted(parse([f"{key}={text}"])[key][0] if text else None)
    return "none" if "none" in Catalogue().options(key) else Deleted()


def _literal(key: str, text: str, values: list[Any]) -> bool:
    """Whether Hydra read a path as meant: quoted, null, or a sweep over several files."""
    quoted = text[0] in "'\"" and text[-1] == text[0]
    return quoted or text == "null" or (key != "out" and len(values) > 1)


def _values(argument: str, catalogue: Catalogue | None) -> list[Any]:
    override = OverridesParser.create().parse_override(argument)
    if override.is_interval_sweep():
        raise InputError(f"{argument} has no list of values. {OUR_WAY['hydra/sweeper']}")
    if catalogue and override.key_or_group in GROUPS and isinstance(glob := override.value(), Glob):
        return _matches(glob, override.key_or_group, catalogue)
    if not override.is_sweep_override():
        return [override.value()]
    span: Any = override.value()
    if override.is_range_sweep() and span.step:
        check_count(override.key_or_group, (span.stop - span.start) / span.step)
    return [_plain(value) for value in override.sweep_iterator()]


def _matches(glob: Glob, group: str, catalogue: Catalogue) -> list[str]:
    """A bare * starts no download: a public scenario needs a narrower pattern, such as nairr*."""
    public = catalogue.public() if group == "data" else []
    asked_for = Glob([pattern for pattern in glob.include if pattern != "*"]).filter(public)
    names = glob.filter(catalogue.choices(group))
    return [name for name in names if name in asked_for or name not in public]


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return value.text if isinstance(value, QuotedString) else value
