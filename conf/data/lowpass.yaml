# Complex spikes 2/cutoff apart, from exact Fourier coefficients (Candès, Table 5)
defaults:
  - _scenario
  - support: separated
  - amplitudes: complex
  - kernel: dirichlet
  - sampling: fourier
  - noise: none
  - _self_

ndim: 1
periodic: true
cutoff: 50
count: ${sr.floor:${sr.ratio:${data.cutoff},4}}
separation: ${sr.ratio:2,${data.cutoff}}
width: ${sr.ratio:0.2,${data.cutoff}}  # about that of the Dirichlet kernel
size: ${sr.product:8,${data.cutoff}}
