# A triangle in space (for a triangular spectrum, see fejer)
_target_: sr.model.Tent
half_width: ${sr.product:2.45,${data.width}}  # √6 standard deviations
