"""Trains and measures the normaliser of historical spelling."""
