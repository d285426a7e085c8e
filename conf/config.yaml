defaults:
  - solver: adaptive
  - data: dense50
  - _self_

seed: 0
out: null  # the run's folder; null makes a new one under outputs/
