"""The household's one SQLite file: the journal of meals, each cook's timings, and what is remembered."""
