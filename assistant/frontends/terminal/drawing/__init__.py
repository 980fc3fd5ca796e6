"""What widgets draw with: text, colours, the layout of a card, and the limits of the terminal."""
