# Pairs at a set distance
_target_: sr.simulate.Clusters
count: ${data.count}
members: 2
distance: ${data.width}
separation: ${data.separation}
margin: ${data.margin}
per_axis: false
