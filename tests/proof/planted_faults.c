/* Stands between a program and the driver, and breaks glGetTexImage as the variable FAULT says. */
#undef eglGetProcAddress
#include <EGL/egl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef void (*function)(void);

static int is(const char *fault) { return getenv("FAULT") && !strcmp(getenv("FAULT"), fault); }

static void get_tex_image(unsigned target, int level, unsigned format, unsigned type, unsigned char *pixels)
{
    static int reads;
    if (++reads == 7 && is("late crash")) abort();
    if (reads == 4 && is("late nothing")) return;
    if (is("crash")) abort();
    if (is("exit")) exit(0);
    if (is("overrun")) memset(pixels, 0, 1 << 20);
    while (is("hang")) pause();
    if (is("nothing")) return;
    function real = eglGetProcAddress("glGetTexImage");
    ((void (*)(unsigned, int, unsigned, unsigned, void *))real)(is("error") ? 0 : target, level, format, type, pixels);
    if (getenv("FLIP")) pixels[atoi(getenv("FLIP"))] ^= 0x40;
}

function faulty_address(const char *name)
{
    if (strcmp(name, "glGetTexImage")) return eglGetProcAddress(name);
    return is("missing") ? NULL : (function)get_tex_image;
}
