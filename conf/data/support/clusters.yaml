# Clusters of sources at a set distance
_target_: sr.simulate.Clusters
count: ${sr.product:3,${sr.floor:${sr.ratio:${data.count},3}}}
members: 3
distance: ${data.width}
separation: ${data.separation}
margin: ${data.margin}
per_axis: false
