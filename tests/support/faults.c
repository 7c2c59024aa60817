#include "support/faults.h"

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

/* Runs in the child. Any process may put a filter on its own system calls. */
static void install_filter(gpointer data)
{
    const TcFault *fault = data;
    struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, (guint)fault->call, 0, 1),
        BPF_STMT(BPF_RET | BPF_K,
                 fault->error ? SECCOMP_RET_ERRNO | (guint)fault->error : SECCOMP_RET_KILL_PROCESS),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    const struct sock_fprog filter = {G_N_ELEMENTS(steps), steps};
    if (setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}) != 0 ||
        prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) != 0 ||
        prctl(PR_SET_SECCOMP, (long)SECCOMP_MODE_FILTER, &filter) != 0)
        _exit(EXIT_FAILURE);
}

void tc_fault_arrange(GSubprocessLauncher *launcher, TcFault *fault)
{
    g_subprocess_launcher_set_child_setup(launcher, install_filter, fault, NULL);
}
