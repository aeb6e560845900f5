"""What every stage shares: errors, reading files, caches, storage and access to a Doc."""
