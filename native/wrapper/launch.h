/* Starts twiddle with the script that `twiddle wrapper install` left in the bundle. */
#pragma once

#include <sys/types.h>

typedef struct {
    pid_t pid;  /* also of its process group */
    int socket; /* its stdin, used both ways */
    int output; /* its stdout and stderr */
} Child;

/* 0, or an errno. */
int launch(Child *child);
