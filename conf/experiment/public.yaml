# @package _global_
# The standard benchmark's track of public data, which are downloaded
defaults:
  - _standard
  - _self_

hydra:
  sweep:
    dir: outputs/public
  sweeper:
    params:
      data: m2,nairr_airy_high,nairr_airy_low,nairr_astig
