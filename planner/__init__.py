"""The Django project: what people see in the browser, and the `shiftwright` command."""
