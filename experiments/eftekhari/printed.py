"""The numbers that Eftekhari, Bendory and Tang print."""

from experiments.eftekhari import _printed_program, _printed_theory

CLAIMS = [*_printed_theory.CLAIMS, *_printed_program.CLAIMS]
WATCHED = _printed_program.WATCHED
