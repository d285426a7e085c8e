# The same pairs through 9×9 low-pass windows, cutoff 4 (Eftekhari)
defaults:
  - _scenario
  - support: pairs
  - amplitudes: range
  - kernel: dirichlet
  - sampling: lowpass_windows
  - noise: none
  - _self_

cutoff: 4
count: 4
separation: 0.1
margin: 0.1
tolerance: 0.005
support:
  distance: 0.01
  per_axis: true
