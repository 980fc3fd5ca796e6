"""Other people's recipes: `formats` gives a draft, `reading` its records, and `building` their graph."""
