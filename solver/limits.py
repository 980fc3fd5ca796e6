"""How large a problem may be. The kernels' tables are this size, and their sums cannot overflow within it."""

STEPS = 1024
COOKS = 16
TOOLS = 256
ITEMS_OF_TOOL = 64
SHELVES = 16
CLAIMS = 16 * STEPS
USES = 16 * CLAIMS
"""Pairs of a claim and a step that uses or empties it."""
LINKS = 256 * STEPS
"""Pairs of a step and one that it follows."""
COURSES = 16
STRETCHES = 256
"""In which all cooks, or one, are away."""
STANDING = 1000
SECONDS = 2**31
"""Any one duration."""
MOMENT = 2**40
"""Any moment of a meal under way."""
DEGREES = 10_000
