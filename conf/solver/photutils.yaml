# The iterative PSF photometry of photutils, as a baseline (the extra [peers])
_target_: sr.solvers.Photutils
threshold: 5.0   # of the star finder, in standard deviations of the noise
rounds: 2
grouping: 1.0    # stars within this many FWHM are fitted together
refit_all: true  # fit all stars again in each round
