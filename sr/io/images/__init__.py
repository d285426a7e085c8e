"""Images and movies, read a frame at a time."""

from sr.io.images.formats import is_image, open_movie
from sr.io.images.movie import Movie
from sr.io.images.write import write_image

__all__ = ["Movie", "is_image", "open_movie", "write_image"]
