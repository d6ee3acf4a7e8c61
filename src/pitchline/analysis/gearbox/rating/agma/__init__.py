"""The rating of a mesh after ANSI/AGMA 2101."""
