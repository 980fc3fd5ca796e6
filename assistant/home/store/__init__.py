"""The household's one SQLite file: the journal of meals, and each cook's timings."""
