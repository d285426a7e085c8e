# All alike
_target_: sr.simulate.Equal
value: 1.0
kind: positive
