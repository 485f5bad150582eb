"""Von Mises stress in waves, short and long term, after Matsui."""
