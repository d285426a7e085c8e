"""The numbers that Martínez and Martínez print."""

from experiments.suppose import _printed_calibration, _printed_method

CLAIMS = [*_printed_calibration.CLAIMS, *_printed_method.CLAIMS]
