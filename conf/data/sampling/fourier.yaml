# Complex Fourier coefficients up to the cutoff
_target_: sr.model.Fourier
cutoff: ${data.cutoff}
