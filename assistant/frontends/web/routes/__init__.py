"""What the page may ask for, and what it may change. Only `/api/state` and `/api/say` are promised."""
