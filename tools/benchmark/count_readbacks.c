/* Preloaded into a piglit test: appends a line to $READBACK_LOG for each whole-image read. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { INTERNAL_FORMAT = 0x1003, TARGET = 0x1006 };
typedef void read_call(unsigned, int, unsigned, unsigned, void *);
typedef void sized_call(unsigned, int, unsigned, unsigned, int, void *);
typedef void level_query(unsigned, int, unsigned, int *);
typedef void *lookup(const char *);

static unsigned pending_error;

static void *real(const char *name) { return ((lookup *)dlsym(RTLD_NEXT, "waffle_get_proc_address"))(name); }

static unsigned take_error(void) { return ((unsigned (*)(void))real("glGetError"))(); }

/* The test must still see the error that the log took. */
static unsigned get_error(void) {
    unsigned error = pending_error ? pending_error : take_error();
    pending_error = 0;
    return error;
}

static void record(const char *call, int by_name, unsigned subject, int level, unsigned format, unsigned type) {
    unsigned error = take_error();
    int target = subject, internal_format = 0;
    if (!error) {
        level_query *query = real(by_name ? "glGetTextureLevelParameteriv" : "glGetTexLevelParameteriv");
        query(subject, level, INTERNAL_FORMAT, &internal_format);
        if (by_name)
            ((void (*)(unsigned, unsigned, int *))real("glGetTextureParameteriv"))(subject, TARGET, &target);
        take_error();
    }
    if (!pending_error)
        pending_error = error;
    FILE *log = fopen(getenv("READBACK_LOG"), "a");
    fprintf(log, "%x %s %x %x %x %x\n", error, call, target, internal_format, format, type);
    fclose(log);
}

static void plain(unsigned target, int level, unsigned format, unsigned type, void *pixels) {
    ((read_call *)real("glGetTexImage"))(target, level, format, type, pixels);
    record("glGetTexImage", 0, target, level, format, type);
}

#define SIZED(call, by_name) \
    static void my_##call(unsigned subject, int level, unsigned format, unsigned type, int size, void *pixels) { \
        ((sized_call *)real(#call))(subject, level, format, type, size, pixels); \
        record(#call, by_name, subject, level, format, type); \
    }
SIZED(glGetnTexImage, 0)
SIZED(glGetnTexImageARB, 0)
SIZED(glGetTextureImage, 1)

static void *replacement(const char *name) {
    return !strcmp(name, "glGetError")          ? (void *)get_error
           : !strcmp(name, "glGetTexImage")     ? (void *)plain
           : !strcmp(name, "glGetnTexImage")    ? (void *)my_glGetnTexImage
           : !strcmp(name, "glGetnTexImageARB") ? (void *)my_glGetnTexImageARB
           : !strcmp(name, "glGetTextureImage") ? (void *)my_glGetTextureImage
                                                : NULL;
}

void *waffle_get_proc_address(const char *name) { return replacement(name) ?: real(name); }

void *waffle_dl_sym(int library, const char *name) {
    return replacement(name) ?: ((void *(*)(int, const char *))dlsym(RTLD_NEXT, "waffle_dl_sym"))(library, name);
}

void *glXGetProcAddressARB(const char *name) {
    return replacement(name) ?: ((lookup *)dlsym(RTLD_NEXT, "glXGetProcAddressARB"))(name);
}
