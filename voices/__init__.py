"""Sound to text, and text to sound. Knows no cooking: it is handed its phrases."""
