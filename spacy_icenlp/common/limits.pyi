MAX_TAGS: int
