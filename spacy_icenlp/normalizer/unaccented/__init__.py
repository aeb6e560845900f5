"""The spelling `unaccented`: text that was typed without Icelandic letters."""
