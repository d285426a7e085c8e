# Hydra's tab completion serves a script only if it finds "@hydra.main" in it, as it does here.
from sr.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
