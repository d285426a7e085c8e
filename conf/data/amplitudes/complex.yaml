# Moduli in a range, with uniform phases
_target_: sr.simulate.Range
low: 0.5
high: 1.5
kind: complex
