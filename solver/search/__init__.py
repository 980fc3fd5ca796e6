"""The plan of attack: which engine does what, and when."""
