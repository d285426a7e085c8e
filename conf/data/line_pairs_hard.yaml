# As line_pairs, with 10 pairs crowded into 41 coefficients
defaults:
  - line_pairs
  - _self_

cutoff: 20
count: 20
separation: ${sr.product:1.5,${data.rayleigh}}
