# Rayleigh-regular, R(d, r) with d = intervals and r = layers
_target_: sr.simulate.Rayleigh
count: ${data.count}
intervals: 4.0
layers: 2
cutoff: ${data.cutoff}
