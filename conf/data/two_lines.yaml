# Two lines of 71 sources, 2.12 pixels apart, on an unknown background (SUPPOSe, Figure 3)
defaults:
  - _scenario
  - support: segments
  - amplitudes: equal
  - kernel: gaussian
  - sampling: pixels
  - noise: root
  - _self_

unit: px  # of 68 nm
size: 25  # not printed; this size gives the printed ‖noise‖² of 1.9e7
side: ${data.size}
width: 1.435
count: 71
support:
  segments: [[8.25, 9.75, 15.25, 16.75], [9.75, 8.25, 16.75, 15.25]]
peak: 40000
background: 20000
known_background: false
