# Two positive and two negative peaks in 40×40 samples at 40 dB (Koulouri, Table IV)
defaults:
  - _scenario
  - support: listed
  - amplitudes: listed
  - kernel: gaussian_mixture
  - sampling: pixels
  - noise: snr
  - _self_

count: 4
support:
  positions: [[0.49, 0.56], [0.486, 0.65], [0.4, 0.47], [0.613, 0.5]]
amplitudes:
  values: [-1, 0.8, -1, 1]
size: 40
width: 0.05  # two samples
