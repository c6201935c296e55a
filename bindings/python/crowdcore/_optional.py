"""Libraries that only some features need."""

import importlib
from typing import Any


def require(module: str, feature: str) -> Any:
    """Imports a module, or says what to install."""
    package = module.partition(".")[0]
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != package:
            raise
        raise ModuleNotFoundError(f"{feature} needs {package}: pip install {package}", name=package) from None
