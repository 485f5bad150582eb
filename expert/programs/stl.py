"""Binary STL, the mesh that other programs are given of a hull."""

import numpy as np

from knowledge.mechanics.ndarrays import Floats, Indices

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def stl_bytes(vertices: Floats, faces: Indices) -> bytes:
    corners, facets = vertices[faces] + 0.0, np.zeros(len(faces), _FACET)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets["normal"] = normals / (np.linalg.norm(normals, axis=1, keepdims=True) + 1e-300)
    facets["corners"] = corners
    return b"Hull, in metres".ljust(80) + len(faces).to_bytes(4, "little") + facets.tobytes()
