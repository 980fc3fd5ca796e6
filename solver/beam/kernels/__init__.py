"""A beam search over the cooks' next actions, forward from now or backward from the end of the meal."""
