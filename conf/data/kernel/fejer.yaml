# A triangular spectrum up to the cutoff (for a triangle in space, see tent)
_target_: sr.model.Fejer
cutoff: ${data.cutoff}
period: ${data.side}
