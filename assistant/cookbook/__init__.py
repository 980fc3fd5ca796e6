"""The household's own recipes: bringing them in, and correcting them."""
