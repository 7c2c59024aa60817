#include "edit/diff.h"
#include "edit/drafts.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>

#define ENCODING(first) "\\relax\n\\encoding\n\\setslot{" first "}\\endsetslot\n\\endencoding\n"

static TcDocument *open_document(TcScratch *scratch, const char *text)
{
    g_autoptr(TcSource) source = tc_scratch_source(scratch, "a.etx", text);
    TcDocument *document = tc_document_new(tc_test_lookup(), TC_KIND_ETX, source);
    tc_document_settle(document);
    return document;
}

static gboolean set_glyph(TcDocument *document, int slot, const char *glyph)
{
    g_autoptr(TcEdit) edit =
        tc_document_edit_all(document, &(TcIntent){TC_EDIT_SET_GLYPH, slot, .glyph = glyph}, 1);
    return edit->result != NULL;
}

static void assert_text(const TcDocument *document, const char *text)
{
    const TcSource *source = tc_document_source(document);
    g_assert_cmpmem(source->data, (int)source->size, text, (int)strlen(text));
}

static void test_history(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDocument) document = open_document(scratch, ENCODING("A"));
    g_autoptr(GRand) random = tc_test_random(0);
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    for (int step = 0; step < 200; step++) {
        const TcSource *source = tc_document_source(document);
        const guint start = g_rand_int_range(random, 0, (int)source->size + 1);
        const guint length = g_rand_int_range(random, 0, 3);
        const gboolean join = step > 0 && g_rand_boolean(random);
        if (!join)
            g_ptr_array_add(texts, g_bytes_ref(source->bytes));
        tc_document_replace(document, start, MIN(start + length, source->size), "\xE9\0\r{",
                            g_rand_int_range(random, 0, 5), join);
    }
    g_ptr_array_add(texts, g_bytes_ref(tc_document_source(document)->bytes));

    for (guint index = texts->len - 1; index-- > 0;) {
        tc_document_undo(document);
        g_assert_true(g_bytes_equal(tc_document_source(document)->bytes, g_ptr_array_index(texts, index)));
    }
    g_assert_false(tc_document_can_undo(document) || tc_document_is_modified(document));
    for (guint index = 1; index < texts->len; index++) {
        tc_document_redo(document);
        g_assert_true(g_bytes_equal(tc_document_source(document)->bytes, g_ptr_array_index(texts, index)));
    }
    g_assert_false(tc_document_can_redo(document));
}

static void test_last_good_model(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDocument) document = open_document(scratch, ENCODING("A"));
    const TcModel *good = tc_document_latest_model(document);
    tc_document_replace(document, 0, 1, "", 0, FALSE);
    while (tc_document_latest_model(document) == good)
        g_main_context_iteration(NULL, TRUE);
    g_assert_true(tc_document_shown_model(document) == good);
    g_assert_false(set_glyph(document, 0, "B"));
    tc_document_undo(document);
    g_assert_true(set_glyph(document, 0, "B"));
    assert_text(document, ENCODING("B"));
}

static void test_disk(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDocument) document = open_document(scratch, ENCODING("A"));
    const char *path = tc_scratch_path(scratch, "a.etx");
    g_assert_cmpint(g_unlink(path), ==, 0);
    tc_document_check_disk(document);
    g_assert_cmpint(tc_document_disk_state(document), ==, TC_DISK_GONE);
    g_assert_true(tc_document_is_modified(document));
    g_assert_true(tc_document_save(document, path, NULL));
    g_assert_false(tc_document_is_modified(document));

    g_autoptr(GError) error = NULL;
    g_autofree char *installed = tc_test_installed("t1.etx");
    g_autofree char *beside = g_strconcat(installed, ".new", NULL);
    g_assert_false(tc_document_save(document, beside, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_READ_ONLY);
}

/* Some programs put a file aside for a while. The other program's text must still not be lost unasked. */
static void test_conflict_outlasts_absence(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDocument) document = open_document(scratch, ENCODING("A"));
    const char *aside = tc_scratch_path(scratch, "aside");
    g_assert_true(set_glyph(document, 0, "Mine"));
    const char *path = tc_scratch_write(scratch, "a.etx", ENCODING("Theirs"));
    for (int settled = FALSE; settled <= TRUE; settled++) {
        tc_document_check_disk(document);
        g_assert_no_errno(g_rename(path, aside));
        tc_document_check_disk(document);
        tc_document_check_disk(document);
        g_assert_cmpint(tc_document_disk_state(document), ==, TC_DISK_GONE);
        g_assert_no_errno(g_rename(aside, path));
        tc_document_check_disk(document);
        g_assert_cmpint(tc_document_disk_state(document), ==, settled ? TC_DISK_IN_STEP : TC_DISK_CHANGED);
        assert_text(document, ENCODING("Mine"));
        tc_document_set_disk_state(document, TC_DISK_IN_STEP);
    }
}

static void note_complaint(const char *message, gpointer complaints)
{
    g_ptr_array_add(complaints, g_strdup(message));
}

static void test_no_room_for_a_draft(void)
{
    enum { ROOM = 1 << 20 };
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDocument) document = open_document(scratch, ENCODING("A"));
    g_autoptr(GPtrArray) complaints = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *comment = g_strnfill(ROOM, '%');
    struct rlimit usual;
    g_assert_true(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &usual));
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &(struct rlimit){ROOM, usual.rlim_max}));

    TcDrafts *crashing = tc_drafts_new(scratch->path);
    tc_drafts_report_to(crashing, note_complaint, complaints);
    g_assert_true(set_glyph(document, 0, "B"));
    tc_drafts_keep(crashing, "id", document);
    tc_document_replace(document, 0, 0, comment, ROOM, FALSE);
    tc_document_settle(document);
    tc_drafts_keep(crashing, "id", document);
    while (complaints->len == 0)
        g_main_context_iteration(NULL, TRUE);
    tc_assert_contains(g_ptr_array_index(complaints, 0), "id.draft: File too large");
    tc_drafts_free(crashing);
    g_assert_no_errno(setrlimit(RLIMIT_FSIZE, &usual));

    g_autoptr(TcDrafts) drafts = tc_drafts_new(scratch->path);
    g_autoptr(GArray) found = tc_drafts_recover(drafts, tc_test_lookup());
    g_assert_cmpuint(found->len, ==, 1);
    TcDocument *recovered = g_array_index(found, TcRecovered, 0).document;
    tc_document_settle(recovered);
    assert_text(recovered, ENCODING("B"));
}

/* Two programs had the file open when both died. */
static void test_two_drafts_of_one_file(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcDocument) document = open_document(scratch, ENCODING("A"));
    for (const char *const *glyph = (const char *[]){"B", "C", NULL}; *glyph; glyph++) {
        g_autoptr(TcDrafts) crashing = tc_drafts_new(scratch->path);
        g_assert_true(set_glyph(document, 0, *glyph));
        tc_drafts_keep(crashing, *glyph, document);
    }

    g_autoptr(TcDrafts) drafts = tc_drafts_new(scratch->path);
    g_autoptr(GArray) found = tc_drafts_recover(drafts, tc_test_lookup());
    g_assert_cmpuint(found->len, ==, 2);
    TcDocument *first = g_array_index(found, TcRecovered, 0).document;
    const TcRecovered *second = &g_array_index(found, TcRecovered, 1);
    g_assert_true(tc_document_save(first, tc_document_source(first)->path, NULL));
    tc_document_check_disk(second->document);
    g_assert_cmpint(tc_document_disk_state(second->document), ==, TC_DISK_CHANGED);
    tc_document_settle(first);
    tc_document_settle(second->document);
    assert_text(second->document, g_str_equal(second->id, "B") ? ENCODING("B") : ENCODING("C"));
}

static void test_drafts(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *folder = tc_scratch_path(scratch, "drafts");
    TcDrafts *crashing = tc_drafts_new(folder);
    g_autoptr(TcDocument) document = open_document(scratch, "% \xE9\r" ENCODING("A"));
    g_assert_true(set_glyph(document, 0, "B"));
    tc_drafts_keep(crashing, "kept", document);
    tc_drafts_keep(crashing, "dropped", document);
    tc_drafts_drop(crashing, "dropped");
    tc_drafts_free(crashing);
    tc_scratch_write(scratch, "a.etx", ENCODING("Theirs"));

    g_autoptr(TcDrafts) first = tc_drafts_new(folder);
    g_autoptr(GArray) found = tc_drafts_recover(first, tc_test_lookup());
    g_assert_cmpuint(found->len, ==, 1);
    TcDocument *recovered = g_array_index(found, TcRecovered, 0).document;
    assert_text(recovered, "% \xE9\r" ENCODING("B"));
    g_assert_cmpint(tc_document_disk_state(recovered), ==, TC_DISK_CHANGED);
    tc_document_undo(recovered);
    assert_text(recovered, ENCODING("Theirs"));

    g_autoptr(TcDrafts) second = tc_drafts_new(folder);
    g_autoptr(GArray) held = tc_drafts_recover(second, tc_test_lookup());
    g_assert_cmpuint(held->len, ==, 0);
}

/* This text is what version 1 wrote, and must open in every later release. */
static void test_draft_version_1(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    tc_scratch_write(scratch, "old.draft",
                     "[Typecase Draft]\nVersion=1\nKind=enc\nName=new.enc\nText=L1YgWw0K\n");
    const char *later =
        tc_scratch_write(scratch, "later.draft", "[Typecase Draft]\nVersion=99\nKind=enc\nName=x\nText=\n");
    const char *damaged = tc_scratch_write(scratch, "damaged.draft", "[Typec");
    g_autoptr(TcDrafts) drafts = tc_drafts_new(scratch->path);
    g_autoptr(GArray) found = tc_drafts_recover(drafts, tc_test_lookup());
    g_assert_cmpuint(found->len, ==, 1);
    const TcDocument *document = g_array_index(found, TcRecovered, 0).document;
    assert_text(document, "/V [\r\n");
    g_assert_cmpint(tc_document_kind(document), ==, TC_KIND_ENC);
    g_assert_cmpstr(tc_document_source(document)->name, ==, "new.enc");
    g_assert_true(g_file_test(later, G_FILE_TEST_EXISTS) && g_file_test(damaged, G_FILE_TEST_EXISTS));
}

static char *random_lines(GRand *random)
{
    GString *text = g_string_new(NULL);
    for (int line = 0; line < 40; line++)
        for (int copies = g_rand_int_range(random, 0, 8) ? 1 : g_rand_int_range(random, 0, 3); copies > 0;
             copies--)
            g_string_append_printf(text, "%d\n", line % 7);
    return g_string_free(text, FALSE);
}

static void test_diff_satisfies_patch(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GRand) random = tc_test_random(1);
    for (int round = 0; round < 30; round++) {
        g_autofree char *before = round == 0 ? g_strdup("") : random_lines(random);
        g_autofree char *after = random_lines(random);
        g_autoptr(TcSource) old = tc_scratch_source(scratch, "old", before);
        g_autoptr(TcSource) new = tc_source_new_from_text("new", after);
        g_autofree char *diff = tc_diff_unified(old, new);
        g_autofree char *nothing = tc_diff_unified(new, new);
        g_assert_cmpstr(nothing, ==, "");
        tc_scratch_write(scratch, "diff", diff);
        g_assert_cmpint(
            tc_scratch_run(scratch, (const char *[]){"patch", "-s", "-F0", "old", "diff", NULL}, NULL, NULL),
            ==, 0);
        g_autofree char *patched = tc_scratch_read(scratch, "old");
        g_assert_cmpstr(patched, ==, after);
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/document/history", test_history);
    g_test_add_func("/document/last-good-model", test_last_good_model);
    g_test_add_func("/document/disk", test_disk);
    g_test_add_func("/document/conflict-outlasts-absence", test_conflict_outlasts_absence);
    g_test_add_func("/document/no-room-for-a-draft", test_no_room_for_a_draft);
    g_test_add_func("/document/two-drafts-of-one-file", test_two_drafts_of_one_file);
    g_test_add_func("/document/drafts", test_drafts);
    g_test_add_func("/document/draft-version-1", test_draft_version_1);
    g_test_add_func("/document/diff-satisfies-patch", test_diff_satisfies_patch);
    return g_test_run();
}
