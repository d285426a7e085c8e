# A triangular spectrum up to the cutoff
_target_: sr.model.Fejer
cutoff: ${data.cutoff}
period: ${data.side}
