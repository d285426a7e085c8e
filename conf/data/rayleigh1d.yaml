# 8 sources in R(7.48, 2) on a grid of 390, triangular spectrum, Poisson noise (Morgenshtern)
defaults:
  - _scenario
  - support: rayleigh
  - amplitudes: equal
  - kernel: fejer
  - sampling: grid
  - noise: poisson
  - _self_

ndim: 1
count: 8
periodic: true
cutoff: 19
srf: 10  # the super-resolution factor
grid: ${sr.floor:${sr.product:${data.srf},${sr.sum:${data.cutoff},${data.cutoff},1}}}
size: ${data.grid}
width: ${sr.ratio:0.35,${data.cutoff}}  # about that of the Fejér kernel
tolerance: ${sr.ratio:2,${data.grid}}  # two cells
amplitudes:
  value: 10000
support:
  intervals: 7.48  # 3.74 r, as in Theorem 1
