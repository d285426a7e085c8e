# A sum of Gaussians; these values are Koulouri's
_target_: sr.model.GaussianMixture
width: ${data.width}
ratios: [1.0, 1.25]
heights: [0.2, 0.8]
