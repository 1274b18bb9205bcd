"""How work runs: compiling, vectors, workers, progress and errors."""
