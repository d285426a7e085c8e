# Noise of a given ℓ2 norm
_target_: sr.model.BoundedNoise
bound: 0.01
norm: 2
