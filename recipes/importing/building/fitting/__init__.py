"""Making a whole of the steps, and one that a single cook can keep to in this kitchen."""
