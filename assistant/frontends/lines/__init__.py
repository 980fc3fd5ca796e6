"""A meal as lines of text or JSON."""
