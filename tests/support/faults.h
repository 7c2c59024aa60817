/* Makes a program that a test starts meet a crash or an error at an exact step, without help from it. */
#pragma once

#include <gio/gio.h>

typedef struct {
    long call; /* the number of a system call, such as SYS_fsync */
    int error; /* the errno that it fails with, or 0 to kill the program there by SIGSYS */
} TcFault;

/* `fault` must last until the program is started. */
void tc_fault_arrange(GSubprocessLauncher *launcher, TcFault *fault);
