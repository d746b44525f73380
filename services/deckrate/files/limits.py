"""How much a file may hold. Each limit is well above real use."""

MEGABYTE = 2**20

MOST_DOCUMENT_BYTES = 64 * MEGABYTE  # YAML and JSON are held whole, at several times their size
MOST_FILE_BYTES = 512 * MEGABYTE  # the whole National Bridge Inventory is about half of this
MOST_UNPACKED_BYTES = 256 * MEGABYTE
MOST_NESTING = 32
MOST_ALIASED_VALUES = 1_000_000
MOST_ROWS = 1_000_000
MOST_COLUMNS = 1_000
