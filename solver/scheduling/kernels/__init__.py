"""The compiled timing of an order: its washes and items, its best times, and its cost."""
