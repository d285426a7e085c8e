# A Gaussian, sampled at points
_target_: sr.model.Gaussian
width: ${data.width}
