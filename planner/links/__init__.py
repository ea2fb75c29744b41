"""What passes between boards and wards."""
