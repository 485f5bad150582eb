"""A cost that no passing design of a layout can be under."""
