"""Usage: eigsh.py MATRIX OUT. The normalised spectral layout by SciPy's shift-invert."""

import sys
import time

import numpy as np
from scipy import io, sparse  # type: ignore
from scipy.sparse import csgraph, linalg  # type: ignore


def main(matrix: str, out: str) -> None:
    entries = sparse.coo_matrix(io.mmread(matrix))
    entries.data = np.ones(entries.nnz)
    laplacian = csgraph.laplacian(((entries + entries.T) > 0).astype(float)).tocsc()
    began = time.perf_counter()
    _, vectors = linalg.eigsh(laplacian, 3, sparse.diags(laplacian.diagonal()).tocsc(),
                              sigma=-1e-8, tol=1e-6)
    np.savetxt(out, vectors[:, 1:], header=f"{time.perf_counter() - began}")


if __name__ == "__main__":
    main(*sys.argv[1:])
