"""`python -m experiments.benchmark.sweeps NAME` runs one of the benchmark's sweeps."""

import shutil
import sys
import tempfile
from pathlib import Path

from experiments.benchmark.files import runs_of
from sr.cli import main
from sr.config.catalogue import Catalogue

_SCENARIOS = ",".join(name for name in Catalogue().options("data") if name != "file")
_ON_IMAGES = "solver=adaptive,feasibility,lp,photutils,sliding,suppose,oracle"

SWEEPS = {
    "scenarios": f"solver=glob(*) data={_SCENARIOS}",
    "separation": f"{_ON_IMAGES} data=five_peaks data/support=pairs data/amplitudes=equal "
    "data.count=2 data.margin=0.2 data.support.distance=0.01,0.02,0.03,0.05,0.08,0.12",
    "noise": f"{_ON_IMAGES} data=five_peaks data.noise.snr=10,20,30,40,50,60",
    "density": f"{_ON_IMAGES} data=smlm data.size=40 data.density=0.5,1,2,4,8",
    "srf": "solver=adaptive,esprit,feasibility,l1,lp,sdp,sliding,suppose,oracle data=rayleigh1d "
    "data.srf=2,4,8,16",
}

if __name__ == "__main__":
    name = sys.argv[1]
    with tempfile.TemporaryDirectory() as folder:
        # Exit code 1 says that some run failed, which is a result like any other.
        if (
            main(["-m", *SWEEPS[name].split(), "seed=range(5)", "time_limit=40", f"out={folder}"])
            > 1
        ):
            raise SystemExit(2)
        runs_of(name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(Path(folder, "scores.csv"), runs_of(name))
