"""What any screen says of a meal, as plain text. Nothing here knows how it is drawn."""
