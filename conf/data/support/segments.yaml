# Evenly spaced sources on line segments
_target_: sr.simulate.Segments
segments: ???  # [[x0, y0, x1, y1], …], or [[start, end], …] in 1D
points: ${data.count}
