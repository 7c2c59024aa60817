/* Stopping at a limit. */
#include "tex/private.h"

typedef struct {
    TcSpan span;
    const char *what;
    int limit;
} Excess;

struct TcExcesses {
    GMutex mutex;
    GHashTable *by_source;
};

TcExcesses *tc_excesses_new(void)
{
    TcExcesses *excesses = g_new0(TcExcesses, 1);
    g_mutex_init(&excesses->mutex);
    excesses->by_source = g_hash_table_new_full(NULL, NULL, (GDestroyNotify)tc_source_unref, g_free);
    return excesses;
}

void tc_excesses_free(TcExcesses *excesses)
{
    g_hash_table_unref(excesses->by_source);
    g_mutex_clear(&excesses->mutex);
    g_free(excesses);
}

void tc_tex_share_excesses(TcTex *tex, TcExcesses *excesses)
{
    tex->excesses = excesses;
}

static void stop(TcTex *tex, const Excess *excess)
{
    /* Translators: the second value is a plural such as "macro calls". */
    tc_diagnostics_add(tex->diagnostics, TC_ERROR, "limit", excess->span,
                       _("reading stops here: more than %d %s; this may be an endless loop"), excess->limit,
                       excess->what);
    tex->stopped = TRUE;
}

void tc_tex_overflow(TcTex *tex, const char *what, int limit)
{
    if (tex->stopped)
        return;
    const TcToken root = tc_tex_root(tex, &tex->token);
    const Excess excess = {tc_tex_blame(tex, &root), what, limit};
    stop(tex, &excess);
    if (!tex->excesses)
        return;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&tex->excesses->mutex);
    g_hash_table_insert(tex->excesses->by_source, tc_source_ref(excess.span.source),
                        g_memdup2(&excess, sizeof excess));
}

gboolean tc_tex_repeat_excess(TcTex *tex, const TcSource *source)
{
    if (!tex->excesses)
        return FALSE;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&tex->excesses->mutex);
    const Excess *excess = g_hash_table_lookup(tex->excesses->by_source, source);
    if (excess && !tex->stopped)
        stop(tex, excess);
    return excess != NULL;
}
