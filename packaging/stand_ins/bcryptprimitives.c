/* For Wine 8 alone. Rust's standard library, in calamine, seeds its hash tables here. */
#include <windows.h>
#include <ntsecapi.h>

BOOL ProcessPrng(BYTE *buffer, SIZE_T length) { return RtlGenRandom(buffer, (ULONG)length); }
