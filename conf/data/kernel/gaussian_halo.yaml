# SUPPOSe's Gaussian with a halo
_target_: sr.model.GaussianHalo
width: ${data.width}
halo_radius: ${sr.product:2.7,${data.width}}
halo_width: ${sr.product:0.7,${data.width}}
halo_share: 0.18
