# A spline through given values: a list, or a list of rows
_target_: sr.model.Tabulated
values: [1, 4, 6, 4, 1]
spacing: ${data.width}
centre: null
