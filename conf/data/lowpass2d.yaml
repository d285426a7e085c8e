# Signed spikes 2.38/cutoff apart on the torus, from exact coefficients (Candès, Theorem 1.3)
defaults:
  - _scenario
  - support: separated
  - amplitudes: signs
  - kernel: dirichlet
  - sampling: fourier
  - noise: none
  - _self_

periodic: true
cutoff: 6
count: 4
separation: ${sr.ratio:2.38,${data.cutoff}}
width: ${sr.ratio:0.2,${data.cutoff}}  # about that of the Dirichlet kernel
size: ${sr.product:8,${data.cutoff}}
