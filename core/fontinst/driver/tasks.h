/* Work that is done once, by whichever thread comes to it first. */
#pragma once

#include <glib.h>

typedef struct TcTasks TcTasks;
typedef struct TcTask TcTask;

/* The first member of what it works on. */
struct TcTask {
    TcTasks *tasks;
    void (*run)(TcTask *task);
    gboolean claimed, done;
};

TcTasks *tc_tasks_new(void);
/* Waits for the tasks that are running, and drops the others. */
void tc_tasks_free(TcTasks *tasks);

/* Offers it to the other threads. It must live until its TcTasks is freed. */
void tc_task_start(TcTask *task);
/* Does it here unless another thread has begun. Tasks must not wait for each other in a circle. */
void tc_task_finish(TcTask *task);
