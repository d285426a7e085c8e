# SUPPOSe's Gaussian noise of standard deviation 23 + √S
_target_: sr.model.RootNoise
floor: 23.0
