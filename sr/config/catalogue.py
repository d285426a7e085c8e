"""The YAML files that there are to choose from."""

import importlib
import sys
from pathlib import Path

from sr.errors import InputError, unknown

_PACKAGE = Path(__file__).resolve().parents[1]
# An installed package holds conf/; in a checkout it lies beside the package.
BUILT_IN = _PACKAGE / "conf" if (_PACKAGE / "conf").is_dir() else _PACKAGE.parent / "conf"
PARTS = (
    *("support", "amplitudes", "kernel", "sampling", "noise"),
    *("background_shape", "defects", "assumed_kernel"),  # these can be `none`
)
GROUPS = ("solver", "data", *(f"data/{part}" for part in PARTS))
EXPERIMENT = "experiment"  # the group of stored sweeps
PRIMARY = "config"
_INCOMPLETE = (("data", "file"), *(("solver", s) for s in ("command", "crowdsource", "picasso")))


class Catalogue:
    """The built-in configs, and those in a folder of the user's own, which they may import from."""

    def __init__(self, config_dir: str | Path | None = None) -> None:
        self.own = None if config_dir is None else Path(config_dir).expanduser()
        if self.own is None:
            return
        if not self.own.is_dir():
            raise InputError(f"there is no folder {self.own}; check --config-dir")
        if str(self.own.resolve()) not in sys.path:
            sys.path.append(str(self.own.resolve()))
        importlib.invalidate_caches()  # a notebook may have written a module a moment ago
        for group in (*GROUPS, EXPERIMENT):
            for name in _files(self.own, group).keys() & _files(BUILT_IN, group).keys():
                path = self.own / group / f"{name}.yaml"
                raise InputError(f"{path} has the name of a built-in config; rename it")

    def options(self, group: str) -> dict[str, Path]:
        found = _files(BUILT_IN, group) | (_files(self.own, group) if self.own else {})
        return found | self.options("data/kernel") if group == "data/assumed_kernel" else found

    def choices(self, group: str) -> list[str]:
        """The options that run as they are: not those that need a value or an environment."""
        return [name for name in self.options(group) if (group, name) not in _INCOMPLETE]

    def public(self) -> list[str]:
        """The scenarios whose files are downloaded on first use."""
        options = self.options("data").items()
        return [name for name, path in options if b"_target_: sr.public." in path.read_bytes()]

    def names_class(self, group: str, name: object) -> bool:
        """Whether it is MODULE.CLASS, by which a solver runs without a YAML file."""
        steps = name.split(".") if isinstance(name, str) and group == "solver" else []
        is_dotted = len(steps) > 1 and all(map(str.isidentifier, steps))
        return is_dotted and steps[-1] not in ("yaml", "py") and name not in self.options(group)

    def find(self, group: str, name: object) -> Path:
        options = self.options(group)
        module = str(name).removesuffix(".py")
        is_module = group == "solver" and self.own and (self.own / f"{module}.py").is_file()
        if str(name) not in options and is_module:
            raise InputError(f"{name} has no config; name its class too, as solver={module}.CLASS")
        if str(name) not in options:
            raise unknown("scenario" if group == "data" else group.split("/")[-1], name, options)
        return options[str(name)]

    def find_primary(self, name: str) -> Path:
        """The file of --config-name. It must lie in a folder that the user has vouched for."""
        roots = [BUILT_IN] if self.own is None else [self.own, BUILT_IN]
        for root in roots:
            path = root / f"{name.removesuffix('.yaml')}.yaml"
            if path.is_file() and not (Path(name).is_absolute() or ".." in Path(name).parts):
                return path
        place = "conf/" if self.own is None else self.own
        raise InputError(
            f"there is no config '{name}' in {place}; give its folder to --config-dir, "
            "and its name in that folder to --config-name"
        )

    def summary(self, group: str, name: str) -> str:
        """The comment on a file's first line, or under Hydra's `# @package`."""
        lines = self.find(group, name).read_text(encoding="utf-8").splitlines()
        first = next((line for line in lines if "@package" not in line), "")
        return first.removeprefix("#").strip() if first.startswith("#") else ""


def _files(root: Path, group: str) -> dict[str, Path]:
    return {path.stem: path for path in sorted((root / group).glob("[!_]*.yaml"))}
