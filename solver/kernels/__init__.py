"""The searches' inner loops, compiled by numba. Each engine is a folder: its records, and kernels on them."""
