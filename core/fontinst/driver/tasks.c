#include "fontinst/driver/tasks.h"

enum { MOST_THREADS = 12 };

struct TcTasks {
    GMutex mutex;
    GCond finished;
    GThreadPool *pool; /* NULL if the system gives no threads */
};

static void run_if_unclaimed(TcTask *task)
{
    TcTasks *tasks = task->tasks;
    g_mutex_lock(&tasks->mutex);
    const gboolean ours = !task->claimed;
    task->claimed = TRUE;
    g_mutex_unlock(&tasks->mutex);
    if (!ours)
        return;
    task->run(task);
    g_mutex_lock(&tasks->mutex);
    task->done = TRUE;
    g_cond_broadcast(&tasks->finished);
    g_mutex_unlock(&tasks->mutex);
}

static void work(gpointer task, gpointer unused)
{
    run_if_unclaimed(task);
}

TcTasks *tc_tasks_new(void)
{
    TcTasks *tasks = g_new0(TcTasks, 1);
    g_mutex_init(&tasks->mutex);
    g_cond_init(&tasks->finished);
    /* Neighbouring fonts wait for the same metrics, so a thread for each core would leave some idle. */
    tasks->pool =
        g_thread_pool_new(work, NULL, (gint)MIN(g_get_num_processors() + 1, MOST_THREADS), FALSE, NULL);
    return tasks;
}

void tc_tasks_free(TcTasks *tasks)
{
    if (tasks->pool)
        g_thread_pool_free(tasks->pool, TRUE, TRUE);
    g_cond_clear(&tasks->finished);
    g_mutex_clear(&tasks->mutex);
    g_free(tasks);
}

void tc_task_start(TcTask *task)
{
    /* If this fails, whoever needs the task does it. */
    if (task->tasks->pool)
        g_thread_pool_push(task->tasks->pool, task, NULL);
}

void tc_task_finish(TcTask *task)
{
    TcTasks *tasks = task->tasks;
    run_if_unclaimed(task);
    g_mutex_lock(&tasks->mutex);
    while (!task->done)
        g_cond_wait(&tasks->finished, &tasks->mutex);
    g_mutex_unlock(&tasks->mutex);
}
