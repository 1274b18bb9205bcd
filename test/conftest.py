from headless import import_viewsite

import_viewsite()
