# The given positions
_target_: sr.simulate.Listed
positions: ???
