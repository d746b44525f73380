"""Reading and writing YAML, JSON, CSV, XLSX and inventory files."""
