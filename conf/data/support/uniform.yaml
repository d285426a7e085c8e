# Independent uniform positions
_target_: sr.simulate.Uniform
count: ${data.count}
margin: ${data.margin}
