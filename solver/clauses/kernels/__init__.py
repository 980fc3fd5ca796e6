"""A clause-learning search over which action precedes which. It knows times and capacities, not kitchens."""
