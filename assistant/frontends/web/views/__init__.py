"""What the page shows, as JSON. Every word of it is plain text."""
