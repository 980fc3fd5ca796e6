"""Numbers, durations, units, foods, tools and verbs. Each is read in one place, its data beside it."""
