# The square of the Fejér kernel of half the cutoff
_target_: sr.model.SquaredFejer
cutoff: ${data.cutoff}
period: ${data.side}
