# Exact data
_target_: sr.model.GaussianNoise
level: 0.0
