"""What every page shares: form layout, error pages and the health check."""
