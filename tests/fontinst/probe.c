#include "fontinst/probe.h"

/* fontinst cannot list its variables, so it is asked for ours, and for these in case we miss them. */
static const char *const usual_names[] = {"u",           "v", "w", "k", "s", "ligaturing", "codingscheme",
                                          "fontdimen(2)"};

static const char preamble[] =
    "\\input fontinst.sty\n\\fontinstcc\n"
    "\\newwrite\\seen \\immediate\\openout\\seen=seen.txt~\\def\\say{\\immediate\\write\\seen}\n"
    "\\def\\start_item#1{\\edef\\item_head{#1}\\def\\item_ligatures{}\\def\\item_larger{}\\varchar}\n"
    "\\def\\item_text{\\item_head\\item_ligatures\\item_larger\\item_top\\item_mid\\item_bot\\item_rep}\n"
    "\\def\\do_slot{\\start_item{\\the\\slot_number\\space\\slot_name}}\n"
    "\\def\\end_do_slot{\\say{\\item_text}}\n"
    "\\def\\do_boundary{\\start_item{left~\\slot_name}}\n"
    "\\def\\endsetleftboundary{\\ifx\\left_text\\undefined \\edef\\left_text{\\item_text}\\fi}\n"
    "\\def\\makerightboundary#1{\\ifx\\right_text\\undefined\n"
    "  \\edef\\right_text{right~\\the\\slot_number\\space#1}\\fi}\n"
    "\\def\\ligature#1#2#3{\\edef\\item_ligatures{\\item_ligatures\\space#1:#2:#3}}\n"
    "\\def\\nextlarger#1{\\edef\\item_larger{~larger=#1}}\n"
    "\\def\\varchar{\\def\\item_top{}\\def\\item_mid{}\\def\\item_bot{}\\def\\item_rep{}}\n"
    "\\def\\vartop#1{\\edef\\item_top{~top=#1}}\\def\\varmid#1{\\edef\\item_mid{~mid=#1}}\n"
    "\\def\\varbot#1{\\edef\\item_bot{~bot=#1}}\\def\\varrep#1{\\edef\\item_rep{~rep=#1}}\n"
    "\\def\\boundaries{\\ifx\\left_text\\undefined\\else\\say{\\left_text}\\fi\n"
    "  \\ifx\\right_text\\undefined\\else\\say{\\right_text}\\fi}\n"
    "\\def\\ask#1{\\ifisint{#1}\\then\\say{#1=\\strint{#1}}\\fi\n"
    "  \\ifisstr{#1}\\then\\say{#1='\\str{#1}'}\\fi}\n"
    "\\normalcc\n";

char *tc_probe_wrap(const char *body)
{
    return g_strconcat("\\relax\n\\encoding\n", body, "\\endencoding\n", NULL);
}

static void append_glyph(GString *out, const TcEtxSlot *slot, const char *ending)
{
    g_string_append(out, slot->glyph.text);
    for (guint index = 0; index < slot->ligature_count; index++) {
        const TcEtxLigature *ligature = &slot->ligatures[index];
        g_string_append_printf(out, " %s:%s:%s", ligature->op.text, ligature->next.text,
                               ligature->result.text);
    }
    if (slot->next_larger.text)
        g_string_append_printf(out, " larger=%s", slot->next_larger.text);
    for (TcPiece piece = 0; piece < TC_PIECES; piece++)
        if (slot->pieces[piece].text)
            g_string_append_printf(out, " %s=%s", tc_piece_name(piece), slot->pieces[piece].text);
    g_string_append(out, ending);
}

static void append_slots(GString *out, const TcEtx *etx, const char *ending)
{
    for (guint index = 0; index < etx->slots->len; index++) {
        g_string_append_printf(out, "%d ", tc_etx_slot(etx, index)->number);
        append_glyph(out, tc_etx_slot(etx, index), ending);
    }
    if (etx->left_boundary.glyph.text)
        append_glyph(g_string_append(out, "left "), &etx->left_boundary, ending);
    if (etx->right_boundary.glyph.text)
        g_string_append_printf(out, "right %d %s%s", etx->right_boundary.number,
                               etx->right_boundary.glyph.text, ending);
}

char *tc_probe_slots(const TcEtx *etx)
{
    GString *out = g_string_new(NULL);
    append_slots(out, etx, "; ");
    return g_string_free(g_string_truncate(out, out->len > 0 ? out->len - 2 : 0), FALSE);
}

static const TcEtxVariable *find_variable(const GArray *variables, const char *name)
{
    for (guint index = 0; index < variables->len; index++)
        if (g_str_equal(g_array_index(variables, TcEtxVariable, index).name, name))
            return &g_array_index(variables, TcEtxVariable, index);
    return NULL;
}

static void ask(const TcEtx *etx, const char *name, GString *job, GString *ours)
{
    const TcEtxVariable *integer = find_variable(etx->ints, name);
    const TcEtxVariable *string = find_variable(etx->strings, name);
    g_string_append_printf(job, "\\ask{%s}\n", name);
    if (integer)
        g_string_append_printf(ours, "%s=%d\n", name, integer->number);
    if (string)
        g_string_append_printf(ours, "%s='%s'\n", name, string->text);
}

static void add_file(TcScratch *scratch, const char *name, GString *job, GString *ours)
{
    g_autofree char *file = g_strconcat(name, ".etx", NULL);
    const char *own = tc_scratch_path(scratch, file);
    g_autoptr(TcSource) source =
        tc_lookup_load(tc_test_lookup(), g_file_test(own, G_FILE_TEST_EXISTS) ? own : file, NULL, NULL);
    g_assert_nonnull(source);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcEtx) etx = tc_etx_read(source, tc_test_options(), diagnostics);

    g_string_append_printf(job, "\\begingroup\\say{file %s}\\inputetx{%s}\\boundaries\n", name, name);
    g_string_append_printf(ours, "file %s\n", name);
    append_slots(ours, etx, "\n");
    for (guint index = 0; index < G_N_ELEMENTS(usual_names); index++)
        ask(etx, usual_names[index], job, ours);
    for (guint index = 0; index < etx->ints->len; index++)
        ask(etx, g_array_index(etx->ints, TcEtxVariable, index).name, job, ours);
    for (guint index = 0; index < etx->strings->len; index++)
        ask(etx, g_array_index(etx->strings, TcEtxVariable, index).name, job, ours);
    g_string_append(job, "\\endgroup\n");
}

/* So that a failure prints one file, not all. */
static void assert_same_by_file(const char *ours, const char *theirs)
{
    g_auto(GStrv) our_files = g_strsplit(ours, "\nfile ", -1);
    g_auto(GStrv) their_files = g_strsplit(theirs, "\nfile ", -1);
    g_assert_cmpuint(g_strv_length(our_files), ==, g_strv_length(their_files));
    for (guint index = 0; our_files[index]; index++)
        g_assert_cmpstr(our_files[index], ==, their_files[index]);
}

void tc_assert_same_as_fontinst(TcScratch *scratch, const char *const *names)
{
    g_autoptr(GString) job = g_string_new(preamble);
    g_autoptr(GString) ours = g_string_new(NULL);
    for (; *names; names++)
        add_file(scratch, *names, job, ours);
    g_free(tc_scratch_run_tex(scratch, "tex", g_string_append(job, "\\end\n")->str));
    g_autofree char *theirs = tc_scratch_read(scratch, "seen.txt");
    assert_same_by_file(ours->str, theirs);
}
