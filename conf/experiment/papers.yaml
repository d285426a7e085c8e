# @package _global_
# The standard benchmark's track of the papers' scenarios
defaults:
  - _standard
  - _self_

hydra:
  sweep:
    dir: outputs/papers
  sweeper:
    params:
      data: close_pairs,close_pairs_lowpass,dense50,five_peaks,krypton,lowpass,lowpass2d,rayleigh1d,rayleigh2d,signed_peaks,smlm,sodium,two_lines
