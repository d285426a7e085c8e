# The given values
_target_: sr.simulate.ListedAmplitudes
values: ???
