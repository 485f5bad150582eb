"""Wave scatter tables."""
