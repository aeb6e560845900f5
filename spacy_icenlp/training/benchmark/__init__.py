"""Speed and memory, beside the peers. Every measurement runs in a fresh process."""
