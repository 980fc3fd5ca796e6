"""The clause-learning search: its encoding and engine in Python, and its compiled kernels."""
