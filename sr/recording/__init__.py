"""A user's own file, with what is known of the instrument, as observations."""
