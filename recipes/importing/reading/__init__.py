"""Words to records. `reader.read_method` reads each sentence once, into `record.ReadClause`s.

`phrases` cuts a sentence at its commas and conjunctions. `plain_tags` says from the lexicon which ones start
an action, and of what kind. `measures`, `midway`, `foods` and `reader` then take out the times, foods and
vessels; `pantry` reads the ingredient list. Nothing after this folder looks at the prose.
"""
