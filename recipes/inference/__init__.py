"""From a plain draft to a graph of steps. `infer.infer` is the way in; the vocabulary is in `data/`."""
