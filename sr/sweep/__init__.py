"""Many runs: planned once, carried out on Dask, and kept in a folder that resumes."""
