# Random positions with a minimum separation, in ℓ∞ and round a torus
_target_: sr.simulate.Separated
count: ${data.count}
separation: ${data.separation}
margin: ${data.margin}
