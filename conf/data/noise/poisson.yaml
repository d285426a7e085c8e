# Photon counts; set the light with data.peak and data.background
_target_: sr.model.CameraNoise
