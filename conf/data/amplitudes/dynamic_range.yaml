# Spread over a dynamic range in dB
_target_: sr.simulate.DynamicRange
decibels: 20
smallest: 1.0
kind: positive
