"""Records to a graph of steps. `infer.infer` is the way in, and runs these stages in order.

1. `remarks` tells steps from talk, and `settling` reads each clause in the light of those around it.
2. `grouping` joins clauses into moves, each of which becomes a step, and `timing` gives them their lengths.
3. `amounts` hands out the lines of the ingredient list.
4. `stove` and `oven` say what is on which heat, and where that surely ends.
5. `order` keeps the author's order, but for what is done meanwhile; `patience` bounds every gap in it.
6. `preparation` adds the work in the ingredient list, and `equipment` the tools.
7. `rehearsal` cooks it on paper, `deadlines` makes those keepable, and `checks` finds its faults.
8. `steps` writes the moves out, and `links` makes them wait for other dishes.

`doubts` gathers the questions, and `corrections` keeps a user's edits.
"""
