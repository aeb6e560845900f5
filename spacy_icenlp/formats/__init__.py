"""File formats, in and out. `interface` says what a format is, and `registry` lists them."""
