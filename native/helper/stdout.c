#include <fcntl.h>
#include <jni.h>
#include <unistd.h>

// Gives the real stdout a new number that only Java's FileDescriptor.out knows, and points number 1 at stderr.
// Reopening /proc/self/fd/1 would need no C, but fails for a socket, which is what Node gives its child processes.
JNIEXPORT void JNICALL Java_twiddle_front_cli_Stdout_moveAside(JNIEnv *env, jclass type, jobject descriptor) {
    (void)type;
    jfieldID number = (*env)->GetFieldID(env, (*env)->GetObjectClass(env, descriptor), "fd", "I");
    if (!number) return;
    int real = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
    if (real < 0) return;
    (*env)->SetIntField(env, descriptor, number, real);
    dup2(STDERR_FILENO, STDOUT_FILENO);
}
