/* Preloaded, it makes every disk a cluster's. File locks fail with the error named by LOCK_ERROR, if that is set.
   SQLite's shared memory cannot be mapped. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

static int lock_fails(void)
{
    const char *name = getenv("LOCK_ERROR");
    if (!name || !*name)
        return 0;
    errno = !strcmp(name, "ENOLCK") ? ENOLCK : !strcmp(name, "ENOSYS") ? ENOSYS : EOPNOTSUPP;
    return 1;
}

int flock(int file, int operation) { return lock_fails() ? -1 : syscall(SYS_flock, file, operation); }

int fcntl(int file, int command, ...)
{
    va_list arguments;
    va_start(arguments, command);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    if ((command == F_GETLK || command == F_SETLK || command == F_SETLKW) && lock_fails())
        return -1;
    return syscall(SYS_fcntl, file, command, argument);
}

void *mmap(void *address, size_t length, int protection, int flags, int file, off_t offset)
{
    if (file >= 0 && (flags & MAP_SHARED)) {
        char link[40], path[4096];
        snprintf(link, sizeof link, "/proc/self/fd/%d", file);
        ssize_t end = readlink(link, path, sizeof path);
        if (end > 4 && !memcmp(path + end - 4, "-shm", 4)) {
            errno = ENODEV;
            return MAP_FAILED;
        }
    }
    return (void *)syscall(SYS_mmap, address, length, protection, flags, file, offset);
}

int fcntl64(int, int, ...) __attribute__((alias("fcntl")));
void *mmap64(void *, size_t, int, int, int, off64_t) __attribute__((alias("mmap")));
