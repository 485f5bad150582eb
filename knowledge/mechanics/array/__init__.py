"""Wave forces on an array of vertical cylinders, and the layout that makes them least."""
