from .information import cramer_rao as cramer_rao
from .regularity import is_rayleigh_regular as is_rayleigh_regular
