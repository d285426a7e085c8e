"""The numbers that Candès and Fernandez-Granda print."""

from experiments.candes import _printed_discrete, _printed_program, _printed_theory

CLAIMS = [*_printed_theory.CLAIMS, *_printed_program.CLAIMS, *_printed_discrete.CLAIMS]
WATCHED = _printed_program.WATCHED
