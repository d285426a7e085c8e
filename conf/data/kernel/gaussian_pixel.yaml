# A Gaussian, integrated over each pixel
_target_: sr.model.Gaussian
width: ${data.width}
pixel: ${sr.ratio:${data.side},${data.size}}
