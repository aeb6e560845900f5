cpdef enum:
    # A word's tags are handled as the bits of one machine word.
    MAX_TAGS = 64
