from .adaptive.solver import Adaptive as Adaptive
