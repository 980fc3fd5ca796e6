"""Text to intents: words, then clauses that fit the grammar, then what they mean together."""
