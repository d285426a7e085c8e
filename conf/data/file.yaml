# Your own file; the keys are the flags of `locate`
_target_: sr.Recording
path: ???
fwhm: null
pixel_size: null
unit: null
frames: null
noise_level: null
truth: null      # a table to score against
tolerance: null
