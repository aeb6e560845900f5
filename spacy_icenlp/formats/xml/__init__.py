"""XML: safe parsing, the text of TEI and other documents, and TEI with its markup kept."""
