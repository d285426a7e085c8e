# As compressed, with 14 lines at 15 dB
defaults:
  - compressed
  - _self_

count: 14
noise:
  snr: 15
