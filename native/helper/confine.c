// Keeps a plugin whose editor is being clicked at random from starting programs or changing the user's files.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#define EXPORT __attribute__((visibility("default")))

// From now on, exec fails in every thread and child of this process. Zero on success.
EXPORT int twiddle_forbid_programs(void) {
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, arch)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, AUDIT_ARCH_X86_64, 0, 4),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_execve, 2, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_execveat, 1, 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EACCES),
    };
    struct sock_fprog program = {sizeof rules / sizeof *rules, rules};
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0)) return -1;
    return (int)syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_TSYNC, &program);
}

// Landlock, declared here because the headers of older systems lack it.
enum { CREATE_RULESET = 444, ADD_RULE, RESTRICT_SELF };
enum { ASK_VERSION = 1, PATH_BENEATH = 1 };
enum { WRITE_FILE = 1 << 1, REMOVE_AND_MAKE = 0x1FF0, TRUNCATE_SINCE_3 = 1 << 14 };

static void allow(int ruleset, const char *folder, uint64_t access) {
    struct __attribute__((packed)) {
        uint64_t access;
        int32_t fd;
    } rule = {access, open(folder, O_PATH | O_CLOEXEC)};
    if (rule.fd < 0) return;
    syscall(ADD_RULE, ruleset, PATH_BENEATH, &rule, 0);
    close(rule.fd);
}

// From now on, the calling thread and those it starts can write only under one folder and /dev. Zero on success.
EXPORT int twiddle_forbid_writing(const char *except) {
    long version = syscall(CREATE_RULESET, NULL, 0, ASK_VERSION);
    uint64_t writing = WRITE_FILE | REMOVE_AND_MAKE | (version >= 3 ? TRUNCATE_SINCE_3 : 0);
    int ruleset = (int)syscall(CREATE_RULESET, &writing, sizeof writing, 0);
    if (ruleset < 0) return -1;
    allow(ruleset, except, writing);
    allow(ruleset, "/dev", writing);
    int result = prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) || syscall(RESTRICT_SELF, ruleset, 0);
    close(ruleset);
    return result;
}
