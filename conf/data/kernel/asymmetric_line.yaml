# SUPPOSe's spectral line, with a tail toward larger x
_target_: sr.model.AsymmetricLine
width: ${data.width}
asymmetry: 1.5
