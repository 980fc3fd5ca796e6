"""From a plain draft to a graph of steps. `infer.infer` is the way in, and runs these stages in order.

1. `prose` cuts each instruction into clauses, and joins those into actions.
2. `ingredients` hands each line of the list to an action.
3. `flow` follows the food from action to action. Each becomes a `graph.Node` that works on a `graph.Batch`.
4. `fitting` ties up loose ends, rehearses the dish, and fits its tools and deadlines to the kitchen.
5. `steps` writes the nodes out as a recipe's steps.

The verbs, tools, foods and small words are in `recipes.lexicon`. Teach the import a new word there.
"""
