"""The bounds that Appendix C prints on its sums over the support, by the derivatives' orders."""

NORMS = {
    (0, 0): ("4.854e-2", "(C.6)"),
    (1, 0): ("7.723e-2", "(C.7)"),
    (1, 1): ("0.1576", "(C.8)"),
    (2, 0): ("0.3539", "(C.9)"),
}
TABLE6 = {
    (0, 0): "6.405e-2",
    (0, 1): "0.1047",
    (1, 1): "0.1642",
    (0, 2): "0.4019",
    (1, 2): "0.6751",
    (0, 3): "1.574",
}
# Z(0,0) and Z(0,1) at the outer edge of each ring of Table 7.
TABLE7 = {
    0.27: ("6.561e-2", "0.1074"),
    0.36: ("7.196e-2", "0.1184"),
    0.56: ("9.239e-2", "0.1540"),
    0.84: ("0.1490", "0.2547"),
}
# The same for the last ring, which Section C.3 gives in its text. It ends at Δ/2.
LAST_RING = ("0.3646", "0.6502")
