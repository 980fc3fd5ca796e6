"""The recipe editor. What its keys do to a recipe is in `assistant.cookbook.editing`."""
