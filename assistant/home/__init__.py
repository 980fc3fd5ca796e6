"""A household's folder: where its files are, its settings, its log and its database."""
