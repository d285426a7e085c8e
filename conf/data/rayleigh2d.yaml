# Five regions of rising density on 390×390, Poisson noise (Morgenshtern, Figure 7)
defaults:
  - _scenario
  - support: five_regions
  - amplitudes: equal
  - kernel: fejer
  - sampling: grid
  - noise: poisson
  - _self_

periodic: true
cutoff: 19
srf: 10  # the super-resolution factor
grid: ${sr.floor:${sr.product:${data.srf},${sr.sum:${data.cutoff},${data.cutoff},1}}}
size: ${data.grid}
width: ${sr.ratio:0.35,${data.cutoff}}  # about that of the Fejér kernel
tolerance: ${sr.ratio:2,${data.grid}}  # two cells
amplitudes:
  value: 10000
