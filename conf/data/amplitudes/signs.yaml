# Of one size, with random signs
_target_: sr.simulate.Equal
value: 1.0
kind: signed
