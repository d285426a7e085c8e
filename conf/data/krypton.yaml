# Three krypton lines of very different strength (SUPPOSe, Figure 2)
defaults:
  - _scenario
  - support: listed
  - amplitudes: listed
  - kernel: asymmetric_line
  - sampling: pixels
  - noise: snr
  - _self_

ndim: 1
unit: nm
origin: 552.0
size: 48
side: ${sr.product:0.22,${data.size}}
width: 0.615  # d₀ / 2. The paper prints neither the line's asymmetry nor the noise level
tolerance: 0.22
count: 3
support:
  positions: [556.22, 557.03, 558.04]
amplitudes:
  values: [80, 300, 13]
