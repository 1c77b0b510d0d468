"""The parts of ``survey``: records, their file, and the processes that compute them."""
