"""Kernels. They take arrays, allocate nothing and release the interpreter."""
