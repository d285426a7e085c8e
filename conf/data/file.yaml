# Your own file; each flag of `locate` is a key, as are truth and tolerance
_target_: sr.Recording
path: ???
