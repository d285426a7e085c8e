# As astigmatic, with 12 times the density and half the light, in a small frame
defaults:
  - astigmatic
  - _self_

density: 5.0
size: 20
amplitudes:
  value: 2000
