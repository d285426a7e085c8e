# Real cosine and sine windows up to the cutoff
_target_: sr.model.LowpassWindows
cutoff: ${data.cutoff}
