# The fit of sliding, started from the truth: a limit, not a method
_target_: sr.solvers.Oracle
