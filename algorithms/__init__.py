"""The Processing algorithms. Each declares its parameters, reads, calls the core and writes.

The core needs numba, which may be missing and is slow to import. So an algorithm imports the core
inside `perform`, and listing the algorithms costs nothing.
"""
