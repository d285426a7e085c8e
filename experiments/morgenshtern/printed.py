"""The numbers that Morgenshtern and Candès print."""

from experiments.morgenshtern import _printed_program, _printed_theory

CLAIMS = [*_printed_theory.CLAIMS, *_printed_program.CLAIMS]
WATCHED = [*_printed_theory.WATCHED, *_printed_program.WATCHED]
