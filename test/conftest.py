"""Loads the checkout as `viewsite`, whatever its folder is called."""

import importlib.util
import os
import sys
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
ROOT = Path(__file__).parents[1]
spec = importlib.util.spec_from_file_location("viewsite", ROOT / "__init__.py")
sys.modules["viewsite"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["viewsite"])
