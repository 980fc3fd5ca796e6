"""The ingredient list: which action takes each line, and the work that hides in it."""
