"""One workspace for every tabled kind. It knows a kind only through `TabledKind`."""
