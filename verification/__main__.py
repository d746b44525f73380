"""Rebuild docs/verification.md. The status is 1 if any figure misses its tolerance."""

import sys

from verification.contents import PAGE, chapters, failures
from verification.page import render

built = chapters()
PAGE.write_text(render(built), encoding="utf-8", newline="\n")
print(f"wrote {PAGE}")
sys.exit("\n".join(failures(built)) or None)
