# @package _global_
# Kernel × support × noise × the five papers' solvers, in 1D
defaults:
  - override /data: rayleigh1d  # the one scenario that all five take

hydra:
  mode: MULTIRUN
  sweep:
    dir: outputs/card
  sweeper:
    params:
      solver: adaptive,sdp,lp,feasibility,suppose
      data/kernel: gaussian,airy,fejer
      data/support: separated,rayleigh,pairs
      data/noise: gaussian,poisson,bounded_l1
      seed: range(3)
