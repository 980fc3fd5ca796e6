"""How well Cookalong hears, and how soon it answers."""
