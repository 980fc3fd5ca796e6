"""From the microphone's sound to words."""
