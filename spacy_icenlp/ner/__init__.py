"""Named entities: rules for what has a fixed shape, and a learned model for names."""
