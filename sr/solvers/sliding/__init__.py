"""Grid-free maximum likelihood, with sources added and removed by statistical tests."""
