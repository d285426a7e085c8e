# Two pairs 0.01 apart on each axis, through 9×9 Gaussian windows, no noise (Eftekhari)
defaults:
  - _scenario
  - support: pairs
  - amplitudes: range
  - kernel: gaussian
  - sampling: windows
  - noise: none
  - _self_

size: 9
width: 0.1414213562373095  # exp(−t² / σ²) with σ = 0.2 has the standard deviation σ / √2
count: 4
separation: 0.1
margin: 0.1
tolerance: 0.005
support:
  distance: 0.01
  per_axis: true
