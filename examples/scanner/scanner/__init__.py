class Resource:
    """Something that the scanner lists."""
