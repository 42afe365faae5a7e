#include "launch.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static char script[PATH_MAX + 32];

/* On loading, since the DAW may have given a relative path, and change its folder later. */
__attribute__((constructor)) static void find_script(void) {
    Dl_info self;
    char library[PATH_MAX];
    if (!dladdr(script, &self) || !realpath(self.dli_fname, library)) return;
    *strrchr(library, '/') = 0;
    snprintf(script, sizeof script, "%s/../Resources/start", library);
}

/* It takes none of the DAW's files, signals or priority, and Ctrl-C at the DAW's terminal does not reach it. */
static int spawn(pid_t *pid, int socket, int output) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, socket, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, output, STDERR_FILENO);
#if __GLIBC_PREREQ(2, 34)
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
#endif
    sigset_t none, all;
    sigemptyset(&none);
    sigfillset(&all);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    int error = posix_spawn(pid, "/bin/sh", &files, &attributes, (char *[]){"sh", script, NULL}, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

int launch(Child *child) {
    int sockets[2], pipes[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0) return errno;
    int error = pipe2(pipes, O_CLOEXEC) == 0 ? 0 : errno;
    if (!error) {
        error = spawn(&child->pid, sockets[1], pipes[1]);
        close(pipes[1]);
        if (error) close(pipes[0]);
        child->output = pipes[0];
    }
    close(sockets[1]);
    if (error) close(sockets[0]);
    child->socket = sockets[0];
    return error;
}
