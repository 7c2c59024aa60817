/* From notes to findings: each fault once, and each cause once. */
#include "base/text.h"
#include "check/package/private.h"

typedef struct {
    const TcNote *note;
    TcJob *holder; /* of its span, or NULL */
    TcJob *subject;
    guint order;
    /* What was merged into it. */
    GPtrArray *others; /* may name one several times */
    guint repeats;
} Entry;

static gboolean is_installed(const TcRun *run, const char *path)
{
    return path && tc_installation_owns(tc_lookup_installation(run->options.lookup), path);
}

/* The distribution's blemishes are of no concern to a package that only builds on its files. */
static gboolean is_of_concern(const TcRun *run, const Entry *entry)
{
    const char *subject = entry->subject->file.path;
    return entry->holder || entry->note->severity == TC_ERROR || !subject ||
           !is_installed(run, entry->note->span.source->path) || is_installed(run, subject);
}

static GArray *list_faults(const TcRun *run)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_autoptr(GHashTable) places = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint number = 0; number < run->store->jobs->len; number++) {
        TcJob *job = run->store->jobs->pdata[number];
        for (guint index = 0; index < job->notes->len; index++) {
            const TcNote *note = job->notes->pdata[index];
            const guint place = GPOINTER_TO_UINT(g_hash_table_lookup(places, note->identity));
            Entry *earlier = place ? &g_array_index(entries, Entry, place - 1) : NULL;
            TcJob *holder = tc_run_job_of(run, note->span.source);
            holder = holder && !holder->foreign ? holder : NULL;
            const Entry entry = {note, holder, holder ? holder : job,
                                 .order = place ? place : entries->len + 1};
            if (!earlier && is_of_concern(run, &entry)) {
                g_array_append_val(entries, entry);
                g_hash_table_insert(places, (gpointer)note->identity, GUINT_TO_POINTER(entries->len));
            } else if (earlier && note->severity > earlier->note->severity) {
                *earlier = entry;
            }
        }
    }
    return entries;
}

static int compare_entries(gconstpointer left, gconstpointer right)
{
    const Entry *first = left;
    const Entry *second = right;
    if (!first->holder != !second->holder)
        return first->holder ? -1 : 1;
    const TcSpan one = first->note->span;
    const TcSpan other = second->note->span;
    const int by_name = first->holder ? strcmp(first->holder->file.name, second->holder->file.name)
                                      : strcmp(tc_source_key(one.source), tc_source_key(other.source));
    if (by_name != 0)
        return by_name;
    if (one.start != other.start)
        return one.start < other.start ? -1 : 1;
    return (first->order > second->order) - (first->order < second->order);
}

/* Gives FALSE if an earlier entry now stands for this one too. */
static gboolean leads(GHashTable *leaders, Entry *entry)
{
    const TcNote *note = entry->note;
    if (!note->cause || note->remedy.safe)
        return TRUE;
    /* Each file that was asked for by name has totals of its own. */
    g_autofree char *key =
        g_strdup_printf("%s %d %d %s\n%s", note->code, note->severity, note->harmless, note->cause,
                        entry->subject->given ? entry->subject->file.name : "");
    Entry *leader = g_hash_table_lookup(leaders, key);
    if (!leader) {
        g_hash_table_insert(leaders, g_steal_pointer(&key), entry);
        return TRUE;
    }
    leader->repeats++;
    if (g_strcmp0(note->item, leader->note->item) != 0 && note->item) {
        leader->others = leader->others ? leader->others : g_ptr_array_new();
        g_ptr_array_add(leader->others, (gpointer)note->item);
    }
    return FALSE;
}

static char *for_people(const TcRun *run, const char *raw)
{
    g_autofree char *text = tc_text_for_people(raw);
    return tc_run_copy(run, text, strlen(text) + 1);
}

static char *make_message(const TcRun *run, const Entry *entry)
{
    const char *message = entry->note->message;
    if (entry->others)
        /* Translators: the values are a problem, and a list of fonts or files that have it too. */
        message = tc_run_format(run, _("%s; likewise for %s"), message, tc_run_list(run, entry->others));
    else if (entry->repeats > 0)
        message = tc_run_format(
            run, ngettext("%s (and %u more like it)", "%s (and %u more like it)", entry->repeats), message,
            entry->repeats);
    return for_people(run, message);
}

/* Equal items are the same pointer. */
static void drop_repeats(GPtrArray *items)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    guint count = 0;
    for (guint index = 0; index < items->len; index++)
        if (g_hash_table_add(seen, items->pdata[index]))
            items->pdata[count++] = items->pdata[index];
    g_ptr_array_set_size(items, (gint)count);
}

static void add_finding(const TcRun *run, TcPackage *package, Entry *entry)
{
    if (entry->others)
        drop_repeats(entry->others);
    const TcNote *note = entry->note;
    TcPackageFinding finding = {{note->severity, note->code, note->span, make_message(run, entry)},
                                .file = entry->holder ? &entry->holder->file : NULL,
                                .own = note->own,
                                .harmless = note->harmless,
                                .slot = note->slot ? *note->slot : TC_TFM_NONE,
                                .subject = &entry->subject->file};
    if (note->remedy.title) {
        TcRemedy remedy = note->remedy;
        remedy.title = for_people(run, remedy.title);
        finding.remedy = tc_run_copy(run, &remedy, sizeof remedy);
    }
    g_autoptr(GPtrArray) others = entry->others ? g_steal_pointer(&entry->others) : g_ptr_array_new();
    for (guint index = 0; index < others->len; index++)
        others->pdata[index] = for_people(run, others->pdata[index]);
    g_ptr_array_add(others, NULL);
    finding.others = tc_run_copy(run, others->pdata, others->len * sizeof(char *));

    const gboolean is_error = note->severity == TC_ERROR;
    *(is_error ? &package->errors : &package->warnings) += 1;
    if (entry->holder)
        *(is_error ? &entry->holder->file.errors : &entry->holder->file.warnings) += 1;
    g_ptr_array_add(package->findings, tc_run_copy(run, &finding, sizeof finding));
}

void tc_run_gather(const TcRun *run, TcPackage *package)
{
    g_autoptr(GArray) entries = list_faults(run);
    g_autoptr(GHashTable) leaders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) kept = g_ptr_array_new();
    const char *const *ignored = run->asked->ignored;
    g_array_sort(entries, compare_entries);
    for (guint index = 0; index < entries->len; index++) {
        Entry *entry = &g_array_index(entries, Entry, index);
        if (!(ignored && g_strv_contains(ignored, entry->note->code)) && leads(leaders, entry))
            g_ptr_array_add(kept, entry);
    }
    for (guint index = 0; index < kept->len; index++)
        add_finding(run, package, kept->pdata[index]);
    for (guint index = 0; index < run->store->jobs->len; index++) {
        TcJob *job = run->store->jobs->pdata[index];
        if (!job->foreign)
            g_ptr_array_add(package->files, &job->file);
    }
}
