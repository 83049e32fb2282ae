/* Gives a C program the faults of faults.c, by the variable FAULT. */
#undef glfwGetProcAddress
#include "faults.c"

void *glfwGetProcAddress(const char *name);

void *faulty_address(const char *name)
{
    if (strcmp(name, "glTexSubImage2D") || !getenv("FAULT"))
        return glfwGetProcAddress(name);
    strncpy(fault, getenv("FAULT"), sizeof fault - 1);
    real_glTexSubImage2D = glfwGetProcAddress(name);
    return glTexSubImage2D;
}
