# The same along each axis and to the edges (Eftekhari)
_target_: sr.simulate.Separated
count: ${data.count}
separation: ${data.separation}
margin: ${data.margin}
per_axis: true
