# The Airy pattern
_target_: sr.model.Airy
radius: ${sr.product:2.9,${data.width}}  # its core is then close to a Gaussian of that width
