# @package _global_
# The protocol of the standard benchmark. After a change, raise VERSION in sr/benchmark/standard/tracks.py
tune: 6
tune_seeds: 2
time_limit: 20

hydra:
  mode: MULTIRUN
  sweeper:
    params:
      solver: glob(*)
      seed: range(20)
