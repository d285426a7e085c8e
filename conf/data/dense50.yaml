# 50 unit peaks in 80×80 samples at 40 dB (Koulouri, Figure 14)
defaults:
  - _scenario
  - support: uniform
  - amplitudes: equal
  - kernel: gaussian_mixture
  - sampling: pixels
  - noise: snr
  - _self_

count: 50
margin: 0.05
size: 80
width: 0.025  # two samples
