"""Historical spelling: the modern form of each word."""
