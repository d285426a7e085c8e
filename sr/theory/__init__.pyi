from .certificate import Certificate as Certificate
from .certificate import fejer_certificate as fejer_certificate
from .information import cramer_rao as cramer_rao
from .regularity import is_rayleigh_regular as is_rayleigh_regular
from .slepian import prolate_eigenvalues as prolate_eigenvalues
from .splines import PeriodicSpline as PeriodicSpline
from .splines import recover_spline as recover_spline
