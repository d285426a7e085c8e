# The five regions of Morgenshtern's Figure 7
_target_: sr.simulate.FiveRegions
cutoff: ${data.cutoff}
fill: 0.75
