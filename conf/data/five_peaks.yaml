# Five positive peaks in 40×40 samples at 40 dB (Koulouri, Table III)
defaults:
  - _scenario
  - support: listed
  - amplitudes: listed
  - kernel: gaussian_mixture
  - sampling: pixels
  - noise: snr
  - _self_

count: 5
support:
  positions: [[0.195, 0.58], [0.18, 0.72], [0.48, 0.46], [0.72, 0.38], [0.64, 0.36]]
amplitudes:
  values: [1, 1.5, 1, 1, 1.2]
size: 40
width: 0.05  # two samples
