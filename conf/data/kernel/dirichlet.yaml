# A flat spectrum up to the cutoff
_target_: sr.model.Dirichlet
cutoff: ${data.cutoff}
period: ${data.side}
