"""Hydra's own application object, set up on our configs and on the user's."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import yaml
from hydra import version
from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.hydra import Hydra
from hydra._internal.utils import create_config_search_path
from hydra.core.config_search_path import ConfigSearchPath, SearchPathQuery
from hydra.errors import HydraException, MissingConfigException
from omegaconf.errors import MissingMandatoryValue, OmegaConfBaseException

from sr.config.catalogue import BUILT_IN, PRIMARY
from sr.errors import InputError

OUR_WAY = {
    "hydra/launcher": (
        "Hydra's launchers are not used, since sweeps run on Dask; give -m workers=N for this "
        "machine, or cluster=tcp://HOST:PORT for Slurm and the like (docs/sweeps.md)"
    ),
    "hydra/sweeper": (
        "Hydra's sweepers are not used; give -m KEY=A,B for a grid, or -m tune=N for a search by "
        "Optuna within the solver's _ranges_ (docs/sweeps.md)"
    ),
}


def hydra_app(
    own: Path | None,
    config_name: str | None = None,
    loader: Callable[[ConfigSearchPath], ConfigLoaderImpl] = ConfigLoaderImpl,
) -> Hydra:
    """It is not made the global one, which may belong to an application that calls us."""
    version.setbase("1.3")
    path = create_config_search_path(str(BUILT_IN))
    if own is not None:
        # Any run's folder has a config.yaml, so the user's hides ours only if she asks for it.
        before = "main" if config_name == PRIMARY else "schema"
        path.prepend("--config-dir", f"file://{own.resolve()}", SearchPathQuery(provider=before))
    return Hydra(task_name="sr", config_loader=loader(path))


@contextmanager
def reading_configs() -> Iterator[None]:
    """Turn the errors of Hydra, OmegaConf and YAML into one line."""
    try:
        yield
    except MissingMandatoryValue as error:
        raise InputError(f"{error.full_key} needs a value; add {error.full_key}=…") from None
    except (HydraException, OmegaConfBaseException, yaml.YAMLError) as error:
        if isinstance(error, MissingConfigException):
            plugin = str(error.missing_cfg_file).rpartition("/")[0]
            if plugin in OUR_WAY:
                raise InputError(OUR_WAY[plugin]) from None
        cause: BaseException | None = error
        while cause is not None and not isinstance(cause, InputError):  # raised by a resolver
            cause = cause.__context__
        # Below its first paragraph, an error of OmegaConf lists its own types.
        whole = str(cause or error) or str(error.__cause__)
        text = " ".join(whole.split("\n    full_key")[0].split("\n\n")[0].split())
        raise InputError(f"the configuration is faulty: {text}") from None
