/* Preloaded, it puts a process on another host, where it can be suspended or meet a file that is in use.

   HOST_NAME      the host's name
   SUSPEND_CALL   open, write, log, sync, unlink, lock, unlock or rename: a kind of call that changes the sweep
   SUSPEND_AFTER  how many of those pass, once the file "armed" exists, before the process stops ahead of the next
   BUSY_FILE      a name over which nothing can be renamed, as on Windows while it is open
   BUSY_TIMES     for how many attempts
   WHOLE_LOCKS    makes flock a lock on every byte, as NFS does */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static int is_chosen(const char *call)
{
    const char *chosen = getenv("SUSPEND_CALL");
    return chosen && !strcmp(chosen, call);
}

static void ahead_of(const char *call, const char *path, const char *part)
{
    static int passed;
    if (is_chosen(call) && strstr(path, part) && !access("armed", F_OK)
        && __sync_fetch_and_add(&passed, 1) == atoi(getenv("SUSPEND_AFTER")))
        raise(SIGSTOP);
}

static void ahead_of_descriptor(const char *call, int file, const char *part)
{
    char link[32], path[4096] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", file);
    ssize_t end = is_chosen(call) ? readlink(link, path, sizeof path - 2) : -1;
    if (end > 0) {
        path[end] = '$';
        ahead_of(call, path, part);
    }
}

int gethostname(char *name, size_t room)
{
    strncpy(name, getenv("HOST_NAME") ? getenv("HOST_NAME") : "node", room);
    return 0;
}

int open64(const char *path, int flags, ...)
{
    va_list rest;
    va_start(rest, flags);
    int mode = va_arg(rest, int);
    va_end(rest);
    if (flags & O_CREAT)
        ahead_of("open", path, "journal.db-");
    return syscall(SYS_openat, AT_FDCWD, path, flags, mode);
}

int open(const char *, int, ...) __attribute__((alias("open64")));

ssize_t pwrite64(int file, const void *bytes, size_t count, off64_t at)
{
    ahead_of_descriptor("write", file, "journal.db$");
    ahead_of_descriptor("log", file, "journal.db-");
    return syscall(SYS_pwrite64, file, bytes, count, at);
}

ssize_t pwrite(int, const void *, size_t, off_t) __attribute__((alias("pwrite64")));

int fsync(int file)
{
    ahead_of_descriptor("sync", file, "journal.db");
    return syscall(SYS_fsync, file);
}

int fdatasync(int) __attribute__((alias("fsync")));

int unlink(const char *path)
{
    ahead_of("unlink", path, "journal.db-");
    return syscall(SYS_unlinkat, AT_FDCWD, path, 0);
}

int mkdir(const char *path, mode_t mode)
{
    ahead_of("lock", path, "journal.db.lock");
    return syscall(SYS_mkdirat, AT_FDCWD, path, mode);
}

int rmdir(const char *path)
{
    ahead_of("unlock", path, "journal.db.lock");
    return syscall(SYS_unlinkat, AT_FDCWD, path, AT_REMOVEDIR);
}

int rename(const char *old, const char *new)
{
    static int refused;
    const char *busy = getenv("BUSY_FILE");
    if (busy && strstr(new, busy) && refused++ < atoi(getenv("BUSY_TIMES"))) {
        errno = EACCES;
        return -1;
    }

    ahead_of("rename", new, "results.json");
    return syscall(SYS_renameat2, AT_FDCWD, old, AT_FDCWD, new, 0);
}

int flock(int file, int how)
{
    if (!getenv("WHOLE_LOCKS"))
        return syscall(SYS_flock, file, how);
    struct flock all = {0};
    all.l_type = how & LOCK_SH ? F_RDLCK : how & LOCK_EX ? F_WRLCK : F_UNLCK;
    return fcntl(file, F_OFD_SETLK, &all);
}
