/* Shipped in place of SciPy's LAPACK. slimming.py says why, and checks that nothing more is wanted of it. */
#include <stdlib.h>

void scipy_dstevr_(void) { abort(); }
