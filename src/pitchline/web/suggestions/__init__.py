"""What the Optimize tab offers for the case at hand."""
