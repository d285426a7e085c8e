# White Gaussian noise at a signal-to-noise ratio in dB
_target_: sr.simulate.SignalToNoise
snr: 40
