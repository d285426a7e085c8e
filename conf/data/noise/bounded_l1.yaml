# Noise of a given ℓ1 norm
_target_: sr.model.BoundedNoise
bound: 0.01
norm: 1
