"""The kernels that put students into sections, and sections into times."""
