# A camera frame of 64×64 pixels with data.density emitters per µm²
defaults:
  - _scenario
  - support: uniform
  - amplitudes: range
  - kernel: gaussian_pixel
  - sampling: pixels
  - noise: camera
  - _self_

unit: nm
density: 2.0
pixel: 100.0
size: 64
side: ${sr.product:${data.pixel},${data.size}}
count: ${sr.floor:${sr.sum:0.5,${sr.product:${data.density},${data.side},${data.side},1e-6}}}
width: 106.0  # an FWHM of 250 nm
tolerance: 100.0
amplitudes:  # in counts: 1000 to 3000 photons
  low: 2000
  high: 6000
background: 40.0
known_background: false
