# The public namespace. `__init__.py` reads this file and imports each name on first use.
from .files import datasets as datasets
from .maps.gridding import grid_stations as grid_stations
from .maps.raster import make_grid as make_grid
from .maps.rings import point_response as point_response
from .maps.rings import ring_error as ring_error
from .maps.rings import ring_response as ring_response
from .maps.sampling import alias_frequency as alias_frequency
from .maps.sampling import sinc_interpolate as sinc_interpolate
from .maps.stencils import SECOND_DERIVATIVE_FORMULAS as SECOND_DERIVATIVE_FORMULAS
from .maps.stencils import RingFormula as RingFormula
from .maps.stencils import second_derivative as second_derivative
from .workbook import ledger as ledger
from .workbook import plot as plot
from .workbook.controls import Checkbox as Checkbox
from .workbook.controls import Menu as Menu
from .workbook.controls import Slider as Slider
from .workbook.exercises.checking import check as check
from .workbook.figures import explore as explore
from .workbook.figures import show as show

__version__: str
