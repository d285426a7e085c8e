"""The habits of a Hydra user."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

import sr
from sr.config.catalogue import Catalogue
from sr.config.compose import compose
from sr.config.overrides import single_values
from sr.config.request import Request
from tests.test_docs import blocks

GLOBAL = "# @package _global_\n"
QUICK = ["solver=esprit", "data=lowpass", "data.cutoff=8"]


@pytest.fixture(autouse=True)
def own(cli, monkeypatch):
    """A folder with the manual's experiment, in which runs draw no pictures."""
    monkeypatch.setattr("sr.runs.folder._pictures", lambda run: {})
    write("experiment/noisy_lines.yaml", blocks("docs/sweeps.md", "yaml")[0])


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def composed(line):
    return compose(single_values(line.split()), Catalogue("."))


def test_cfg_shows_what_the_run_then_has(cli):
    line = [*QUICK, "data/noise=gaussian", "out=a"]
    resolved = cli(*line, "--cfg", "job", "--resolve").out
    assert not Path("a").exists()
    cli(*line)
    saved = yaml.safe_load(Path("a/config.yaml").read_text())
    assert yaml.safe_load(resolved) == saved
    unresolved = compose(single_values(line), Catalogue(), resolved=False)["data"]
    assert unresolved["kernel"]["cutoff"] == "${data.cutoff}"
    assert unresolved["noise"] == saved["data"]["noise"]


def test_info_shows_the_chosen_files(cli):
    tree = cli("data=cell", "data/noise=poisson", "--info", "defaults-tree").out
    assert "data/noise: poisson" in tree
    assert "scmos" not in tree


def test_an_experiment_is_its_overrides():
    def values(line, **keywords):
        return Request(line.split(), Catalogue(".")).values(keywords, is_sweep=True)

    typed = "data=lowpass data/noise=snr data.cutoff=10 time_limit=60 out=noisy_lines "
    typed += "solver=esprit,music data.noise.snr=10,20,30 seed=range(20)"
    assert values("+experiment=noisy_lines") == values(typed)
    changed = values("seed=3 +experiment=noisy_lines ~time_limit", solver=["nomp"], seed=[1])
    assert changed == values(typed.replace("time_limit=60", "") + " solver=nomp seed=3")


def test_a_primary_config_and_its_folder(cli):
    text = "defaults: [{solver: esprit}, {data: lowpass}, _self_]\ndata: {cutoff: 8}\nseed: 4\n"
    write("mine.yaml", text + "hydra: {run: {dir: '${solver.name}/${data.cutoff}-${seed}'}}")
    line = ["-cd", ".", "--config-name", "mine", "data.cutoff=12", "hydra.job.chdir=true"]
    assert "note: hydra.job.chdir" in cli(*line).err
    assert json.loads(Path("esprit/12-4/result.json").read_text())["n_true"] == 3
    assert Request(["hydra.run.dir=a (1)"], Catalogue()).values({}, False) == {"out": ["a (1)"]}


def test_a_saved_run_needs_trust_under_any_flag(cli):
    theirs = {"solver": {"name": "x", "_target_": "os.mkdir", "path": "sprung"}}
    write("theirs/config.yaml", yaml.safe_dump(theirs | {"data": {"name": "y"}}))
    for line in ("-cp theirs", "-cd . -cn theirs/config", "--config theirs/config.yaml -c job"):
        assert "add --trust" in cli(*line.split(), code=2).err
    assert "--config-dir" in cli("-cn", Path("theirs/config").resolve(), code=2).err
    assert not Path("sprung").exists()


def test_adding_and_deleting_keys():
    write("solver/strict.yaml", "_target_: sr.solvers.L1\nthreshold: 0.4")
    write("data/noise/bare.yaml", "_target_: sr.model.GaussianNoise")
    line = "solver=strict ~solver.threshold data=raman ~data/background_shape"
    config = composed(f"{line} data/noise=bare +data.noise.level=2")
    assert config["solver"]["threshold"] == sr.solvers.L1().threshold != 0.4
    assert config["data"]["background_shape"] is None
    assert config["data"]["noise"]["level"] == 2


@pytest.mark.parametrize(
    ("line", "experiment", "message"),
    [
        ("hydra/launcher=submitit_slurm", "", "cluster=tcp"),
        ("hydra.launcher.n_jobs=4", "", "workers=N"),
        ("hydra/sweeper=optuna", "", "tune=N"),
        ("solver.penalty=interval(0,1)", "", "tune=N"),
        ("+experiment=x", GLOBAL + "defaults: [override /hydra/launcher: x]", "workers=N"),
        ("+experiment=x", GLOBAL + "hydra: {sweeper: {n_trials: 5}}", "tune=N"),
        ("+experiment=x", "seed: 1", "@package _global_"),
        ("+experiment=x", GLOBAL + "solver: {_target_: a.B}", "config of its own"),
        ("+experiment=crd", "", "did you mean card"),
        ("~solver", "", "cannot do without"),
        ("~solver.reweightings=3", "", "is 8, not 3"),
    ],
)
def test_refusals(cli, line, experiment, message):
    write("experiment/x.yaml", experiment)
    assert message in cli("-m", "-cd", ".", *line.split(), code=2).err


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("sr --tr", ["--trust"]),
        ("sr -m --config-dir . seed='range(3)' +experiment=no", ["+experiment=noisy_lines"]),
        ("python run.py solver=lp solver.sm", ["solver.smoothing="]),
        ("sr locate --fwhm 2 ", []),
    ],
)
def test_tab_completion(cli, monkeypatch, line, offered):
    monkeypatch.setenv("COMP_LINE", line)
    assert cli("-sc", "query=bash").out.split() == offered


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
def test_the_completion_script_accepts_run_py(cli):
    script = cli("-sc", "install=bash").out
    subprocess.run(["bash", "-n"], input=script, text=True, check=True)
    marker = re.search(r'grep "(.+?)"', script)[1]
    assert marker in (Path(__file__).parents[2] / "run.py").read_text()
