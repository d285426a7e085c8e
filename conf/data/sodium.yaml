# The sodium D lines in a spectrometer of 1.2 nm resolution (SUPPOSe, Figure 1)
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
origin: 584.0
size: 48
side: ${sr.product:0.22,${data.size}}
width: 0.615  # d₀ / 2. The paper prints neither the line's asymmetry nor the noise level
tolerance: 0.22
count: 2
support:
  positions: [589.00, 589.59]
amplitudes:
  values: [1000, 500]
