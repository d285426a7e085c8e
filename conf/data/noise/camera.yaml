# Photon counts behind a gain and an offset, with read noise
_target_: sr.model.CameraNoise
gain: 2.0
offset: 100.0
read_noise: 3.0
