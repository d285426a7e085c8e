# White Gaussian noise of a given standard deviation
_target_: sr.model.GaussianNoise
level: 0.001
