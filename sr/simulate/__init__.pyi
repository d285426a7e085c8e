from .amplitudes import Amplitudes as Amplitudes
from .amplitudes import Equal as Equal
from .amplitudes import ListedAmplitudes as ListedAmplitudes
from .noise import SignalToNoise as SignalToNoise
from .scenario import Scenario as Scenario
from .supports import Listed as Listed
from .supports import Support as Support
from .supports import Uniform as Uniform
