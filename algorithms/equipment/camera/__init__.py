"""Cameras: a lens on a pole, a wall or a roof, which must show enough pixels a metre."""
