"""Changes to a recipe. Each takes a recipe and gives another, which keeps all the words of the first."""
