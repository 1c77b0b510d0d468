"""Second opinions: verification from terms alone, and the windowed algorithms."""
