"""The beam search: its engine in Python, and its compiled kernels."""
