// The x64 package has the program twice, each in a folder beside this file that is named after a level of the x86-64 psABI.
// This becomes the one that suits the processor. It chooses at each start, since a disk may move to another PC, and exec keeps
// the process id, by which systemd knows the service.
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// The program's own exit code for "no verdict". A 1 would say "scrap this part".
enum { EXIT_INVALID = 2 };

static int fail(const char *path)
{
    fprintf(stderr, "gauging cannot start: %s: %s\n", path, strerror(errno));
    return EXIT_INVALID;
}

int main(int count, char **arguments)
{
    // Level 3 is AVX2, FMA, BMI and a few more, with a kernel that saves the wide registers.
    const char *level = __builtin_cpu_supports("x86-64-v3") ? "x86-64-v3" : "x86-64";
    if (count == 2 && strcmp(arguments[1], "--level") == 0) {
        puts(level);
        return EXIT_SUCCESS;
    }

    char folder[PATH_MAX];
    if (realpath("/proc/self/exe", folder) == NULL) {
        return fail("/proc/self/exe");
    }

    *strrchr(folder, '/') = '\0';
    char program[PATH_MAX + sizeof "/x86-64-v3/gauging"];
    snprintf(program, sizeof program, "%s/%s/gauging", folder, level);
    execv(program, arguments);
    return fail(program);
}
