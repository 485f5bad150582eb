"""IACS UR S6: the grades of steel for a hull's members, within 0.4 L amidships."""
