"""What all papers share: storing results, drawing, the ledger and the DVC pipeline."""
