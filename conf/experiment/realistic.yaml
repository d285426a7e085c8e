# @package _global_
# The standard benchmark's track of real instruments
defaults:
  - _standard
  - _self_

hydra:
  sweep:
    dir: outputs/realistic
  sweeper:
    params:
      data: astigmatic,astigmatic_hard,cell,compressed,compressed_hard,defocus,line_pairs,line_pairs_hard,raman,stars
