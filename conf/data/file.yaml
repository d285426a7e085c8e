# Your own file; the keys are the flags of `locate`
_target_: sr.Recording
path: ???
fwhm: null
psf: null
psf_oversampling: 1.0
pixel_size: null
unit: null
frames: null
noise_level: null
truth: null      # a table to score against
tolerance: null
