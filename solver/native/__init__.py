"""Compiling the kernels with numba, caching their machine code, and loading it."""
