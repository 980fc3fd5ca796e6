"""What every search shares: the numbered problem, the timing of an order, and the best plan so far."""
