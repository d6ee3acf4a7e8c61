"""Writing REXS 1.6: see docs/guides/export.md."""
