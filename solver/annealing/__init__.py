"""Simulated annealing over orders: its engine in Python, and its compiled kernels."""
