"""The solver beside the CP-SAT peer, against each of its targets."""
