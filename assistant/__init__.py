"""The product: it joins recipes, the solver and the voices into a guided meal."""
