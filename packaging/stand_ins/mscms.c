/* For Wine 8 alone, which lacks the last of these. Qt takes the answers to mean that the screen has no colour profile. */
int CloseColorProfile(void) { return 0; }
int GetColorProfileFromHandle(void) { return 0; }
void *OpenColorProfileW(void) { return 0; }
void *WcsCreateIccProfile(void) { return 0; }
