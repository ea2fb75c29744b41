"""The primitives as flat arrays, and the numba kernels that search over them."""
