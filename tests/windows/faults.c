/* A glTexSubImage2D that fails in native code, in the way that `fault` names, while it holds a lock. */
#include <stdlib.h>
#include <string.h>
#include <windows.h>

typedef void APIENTRY Upload(int, int, int, int, int, int, int, int, const void *);
typedef void APIENTRY Delete(int, const void *);

__declspec(dllexport) char fault[32];
__declspec(dllexport) Upload *real_glTexSubImage2D;
__declspec(dllexport) Delete *real_glDeleteTextures;
static volatile int locked, zero;

static void take_lock(void)
{
    while (locked)
        Sleep(10);
}

static DWORD WINAPI write_to(void *address)
{
    return *(volatile char *)address = 1;
}

static int is(const char *name)
{
    return !strcmp(fault, name);
}

__declspec(dllexport) void APIENTRY glTexSubImage2D(
    int target, int level, int x, int y, int width, int height, int format, int type, const char *pixels)
{
    locked = 1;
    if (is("access-violation"))
        write_to(NULL);
    if (is("own-thread"))
        WaitForSingleObject(CreateThread(NULL, 0, write_to, NULL, 0, NULL), INFINITE);
    if (is("overrun"))
        zero = pixels[4 * width * height];
    if (is("illegal-instruction"))
        __builtin_trap();
    if (is("division"))
        zero = width / zero;
    if (is("c++-exception"))
        RaiseException(0xE06D7363, EXCEPTION_NONCONTINUABLE, 0, NULL);
    if (is("abort"))
        abort();
    if (is("hang"))
        take_lock();
    if (is("handled"))
        IsBadReadPtr((void *)16, 1); /* an access violation that the driver catches itself */
    locked = 0;
    real_glTexSubImage2D(target, level, x, y, width, height, format, type, pixels);
}

__declspec(dllexport) void APIENTRY glDeleteTextures(int count, const void *names)
{
    take_lock();
    real_glDeleteTextures(count, names);
}
