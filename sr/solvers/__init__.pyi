from .adaptive.solver import Adaptive as Adaptive
from .sdp.solver import SDP as SDP
from .esprit import Esprit as Esprit
from .l1.solver import L1 as L1
from .lp.solver import LP as LP
from .feasibility.solver import Feasibility as Feasibility
