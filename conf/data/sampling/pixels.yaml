# The centres of pixels that tile the domain
_target_: sr.model.Pixels
size: ${data.size}
