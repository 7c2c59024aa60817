/* Map lines: whether the vector and the outlines that they name are there, and fit the metrics. */
#include "check/package/private.h"
#include "font/face.h"

#include <glib/gstdio.h>
#include <math.h>

/* In thousandths of an em. Outlines have whole units, and metrics are often rounded to them too. */
#define WIDTH_TOLERANCE 2.0

typedef struct {
    TcFace *face; /* at rest, so that threads may share it; NULL if the file is of no use */
    double *advances;
    char *fault;
} Outlines;

static void clear_outlines(gpointer data)
{
    Outlines *outlines = data;
    g_clear_pointer(&outlines->face, tc_face_free);
    g_free(outlines->advances);
    g_free(outlines->fault);
}

static void release_outlines(gpointer outlines)
{
    g_atomic_rc_box_release_full(outlines, clear_outlines);
}

TcOnceTable *tc_outline_cache_new(void)
{
    return tc_once_table_new(release_outlines);
}

TcOnceTable *tc_vector_cache_new(void)
{
    return tc_once_table_new((GDestroyNotify)tc_model_unref);
}

static Outlines *read_outlines(const char *path)
{
    g_autoptr(GError) error = NULL;
    Outlines *outlines = g_atomic_rc_box_new0(Outlines);
    outlines->face = tc_face_open(path, &error);
    if (outlines->face) {
        outlines->advances = tc_face_list_advances(outlines->face);
        tc_face_rest(outlines->face);
    } else {
        outlines->fault = g_strdup(error->message);
    }
    return outlines;
}

static const Outlines *get_outlines(const TcRun *run, const char *found)
{
    g_autofree char *path = g_canonicalize_filename(found, NULL);
    GStatBuf status = {0};
    (void)g_stat(path, &status);
    g_autofree char *key =
        g_strdup_printf("%s %" G_GINT64_FORMAT " %" G_GINT64_FORMAT ".%ld", path, (gint64)status.st_size,
                        (gint64)status.st_ctime, status.st_ctim.tv_nsec);
    gpointer outlines = NULL;
    if (tc_once_table_get(run->store->outlines, key, &outlines))
        return outlines;
    const TcPackage *previous = run->asked->previous;
    outlines = previous ? tc_once_table_peek(previous->store->outlines, key) : NULL;
    return tc_once_table_put(run->store->outlines, key,
                             outlines ? g_atomic_rc_box_acquire(outlines) : read_outlines(found));
}

/* It is told at the file itself, whoever comes upon it. */
static void note_damage(const TcRun *run, GPtrArray *notes, const char *path, const Outlines *outlines)
{
    g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
    g_autoptr(TcSource) place = tc_source_new(path, path, nothing);
    tc_run_note(run, notes, (TcNote){TC_ERROR, "bad-font", .span = {place, 0, 0}}, "%s", outlines->fault);
}

void tc_check_outlines(const TcRun *run, TcJob *job)
{
    const Outlines *outlines = job->file.path ? get_outlines(run, job->file.path) : NULL;
    if (outlines && !outlines->face)
        note_damage(run, job->notes, job->found, outlines);
}

const TcMapEntry *tc_run_map_line(const TcRun *run, const char *name)
{
    for (guint index = 0; index < run->maps->len; index++) {
        const TcMapEntry *entry = tc_map_find(((const TcModel *)run->maps->pdata[index])->map, name);
        if (entry)
            return entry;
    }
    gpointer map = NULL;
    if (!tc_once_table_get(run->installed_map, "", &map)) {
        g_autoptr(TcSource) source = tc_lookup_load(run->options.lookup, "pdftex.map", NULL, NULL);
        map = tc_once_table_put(run->installed_map, "", source ? tc_map_read(source, NULL) : NULL);
    }
    return map ? tc_map_find(map, name) : NULL;
}

/* Like notes of one map file are told together. */
static TcNote line_note(const TcRun *run, const TcMapEntry *line, TcSeverity severity, const char *code,
                        const char *item)
{
    return (TcNote){severity,
                    code,
                    line->span,
                    .identity = tc_run_format(run, "%s %s", code, item),
                    .cause = tc_run_format(run, "%s", tc_source_key(line->span.source)),
                    .item = item};
}

static const TcEnc *find_vector(const TcRun *run, const TcMapEntry *line, GPtrArray *notes)
{
    g_autofree char *path = tc_run_find(run, notes, line->encoding, line->span);
    gpointer kept = NULL;
    if (path && !tc_once_table_get(run->vectors, path, &kept)) {
        g_autoptr(TcSource) source = tc_lookup_load(run->options.lookup, path, NULL, NULL);
        kept = tc_once_table_put(run->vectors, path,
                                 source ? tc_model_read(TC_KIND_ENC, source, &run->options) : NULL);
    }
    const TcModel *model = kept;
    if (!model) {
        tc_run_note(run, notes, line_note(run, line, TC_ERROR, "missing-encoding", line->encoding),
                    _("%s cannot be found, so pdfTeX stops when it prints %s"), line->encoding, line->tfm);
        return NULL;
    }
    tc_run_note_all(run, notes, model->diagnostics, TRUE);
    return tc_diagnostics_count(model->diagnostics, TC_ERROR) ? NULL : model->enc;
}

static void check_ps_name(const TcRun *run, const TcMapEntry *line, const TcFace *face, GPtrArray *notes)
{
    const char *actual = tc_face_ps_name(face);
    if (!line->ps_name || !actual || g_str_equal(line->ps_name, actual))
        return;
    g_autofree char *text = tc_span_text(line->span);
    const char *written = strstr(strstr(text, line->tfm) + strlen(line->tfm), line->ps_name);
    const guint start = line->span.start + (guint)(written - text);
    TcNote note = line_note(run, line, TC_WARNING, "ps-name", line->tfm);
    note.remedy = (TcRemedy){tc_run_format(run, _("Change the name to %s"), actual), line->span.source,
                             .start = start, .end = start + (guint)strlen(line->ps_name),
                             .replacement = tc_run_format(run, "%s", actual)};
    tc_run_note(run, notes, note,
                _("the line asks for %s, but %s holds %s, so dvips's output lacks the font"), line->ps_name,
                line->font_file, actual);
}

static const Outlines *find_outlines(const TcRun *run, const TcMapEntry *line, GPtrArray *notes)
{
    const char *file = tc_map_entry_outlines(line);
    g_autofree char *path = file ? tc_run_find(run, notes, file, line->span) : NULL;
    if (!file)
        tc_run_note(run, notes, line_note(run, line, TC_WARNING, "not-embedded", line->tfm),
                    _("the line for %s names no font file, and %s is not a font that every PDF viewer has"),
                    line->tfm, line->ps_name);
    else if (!path && line->font_file)
        tc_run_note(run, notes, line_note(run, line, TC_ERROR, "missing-font", file),
                    _("%s cannot be found, so pdfTeX stops when it prints %s"), file, line->tfm);
    const Outlines *outlines = path ? get_outlines(run, path) : NULL;
    if (outlines && !outlines->face)
        note_damage(run, notes, path, outlines);
    else if (outlines && line->font_file)
        check_ps_name(run, line, outlines->face, notes);
    return outlines && outlines->face ? outlines : NULL;
}

static const char *label_slot(const TcRun *run, const TcFontFacts *font, int slot)
{
    return font->slots[slot].glyph ? font->slots[slot].glyph : tc_run_format(run, _("slot %d"), slot);
}

void tc_run_note_lost_glyphs(const TcRun *run, GPtrArray *notes, const TcFontFacts *font,
                             const gboolean *used, TcSeverity severity)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    int first = TC_TFM_NONE;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        if (font->slots[slot].holding == TC_HOLDS_METRICS_ONLY && (!used || used[slot])) {
            first = names->len ? first : slot;
            tc_names_add(names, label_slot(run, font, slot));
        }
    }
    if (names->len == 0)
        return;
    const TcMapEntry *line = font->line;
    TcNote note = line_note(run, line, severity, "missing-glyph", font->name);
    note.slot = &first;
    note.cause = tc_run_format(run, "%s %s", note.cause, tc_run_list(run, names));
    const char *outlines = line->font_file ? line->font_file : line->ps_name;
    if (line->encoding)
        tc_run_note(run, notes, note,
                    _("%s has characters that print nothing, as %s with %s has no glyph for %s"), font->name,
                    outlines, line->encoding, tc_run_list(run, names));
    else
        tc_run_note(run, notes, note,
                    _("%s has characters that print nothing, as %s in its own encoding has no glyph for %s"),
                    font->name, outlines, tc_run_list(run, names));
}

static void check_widths(const TcRun *run, const TcFontFacts *font, const double *drawn)
{
    guint count = 0;
    int worst = TC_TFM_NONE;
    double most = 0;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const double difference = fabs(drawn[slot] - (double)font->slots[slot].width);
        count += difference > WIDTH_TOLERANCE;
        worst = difference > most ? slot : worst;
        most = difference > most ? difference : most;
    }
    if (count == 0)
        return;
    TcNote note = line_note(run, font->line, TC_WARNING, "width-mismatch", font->name);
    note.slot = &worst;
    tc_run_note(
        run, font->notes, note,
        ngettext(
            "%u width in %s.tfm differs from its outline's: %s is %.0f wide, but %.0f in %s",
            "%u widths in %s.tfm differ from the outlines'; most of all, %s is %.0f wide, but %.0f in %s",
            count),
        count, font->name, label_slot(run, font, worst), (double)font->slots[worst].width, drawn[worst],
        font->line->font_file ? font->line->font_file : font->line->ps_name);
}

/* A space or a word mark prints the same with no glyph. */
static gboolean needs_no_glyph(const TcSlotFacts *slot)
{
    static const char *const blanks[] = {"space", "nbspace", "nonbreakingspace", "compwordmark", "cwm", NULL};
    return slot->glyph ? g_strv_contains(blanks, slot->glyph) : fabsf(slot->width) < 1;
}

void tc_run_follow_line(const TcRun *run, TcFontFacts *font)
{
    const TcMapEntry *line = font->line;
    const TcEnc *enc = line->encoding ? find_vector(run, line, font->notes) : NULL;
    const Outlines *outlines = find_outlines(run, line, font->notes);
    const TcFace *face = outlines && (enc || !line->encoding) ? outlines->face : NULL;
    double drawn[TC_SLOT_COUNT];
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        TcSlotFacts *slot = &font->slots[number];
        drawn[number] = NAN;
        if (slot->holding == TC_HOLDS_NOTHING)
            continue;
        slot->glyph = enc ? enc->slots[number].glyph : NULL;
        slot->telling = enc != NULL;
        if (!face)
            continue;
        const guint glyph = !enc          ? tc_face_find_slot(face, number)
                            : slot->glyph ? tc_face_find_encoded(face, slot->glyph)
                                          : 0;
        if (!enc)
            slot->glyph = tc_face_glyph_name(face, glyph);
        if (glyph)
            drawn[number] = outlines->advances[glyph] * line->extend / 1000;
        if (isnan(drawn[number]) && !needs_no_glyph(slot))
            slot->holding = TC_HOLDS_METRICS_ONLY;
    }
    tc_run_note_lost_glyphs(run, font->notes, font, NULL, TC_WARNING);
    check_widths(run, font, drawn);
}

static gboolean draw_alike(const TcMapEntry *line, const TcMapEntry *other)
{
    return other && g_strcmp0(line->ps_name, other->ps_name) == 0 &&
           g_strcmp0(line->encoding, other->encoding) == 0 &&
           g_strcmp0(line->font_file, other->font_file) == 0 && line->extend == other->extend;
}

/* A package may have several maps for the same fonts, of which the user enables one. */
static void check_other_line(const TcRun *run, const TcMapEntry *line, const TcFontFacts *font,
                             GPtrArray *notes)
{
    TcFontFacts other = {font->name, TC_FONT_MAPPED, line, .notes = notes};
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (font->slots[slot].holding != TC_HOLDS_NOTHING)
            other.slots[slot] = (TcSlotFacts){TC_HOLDS_GLYPH, .width = font->slots[slot].width};
    tc_run_follow_line(run, &other);
}

void tc_check_map(const TcRun *run, TcJob *job)
{
    const GPtrArray *lines = job->model->map->entries;
    for (guint index = 0; index < lines->len && !g_cancellable_is_cancelled(run->options.cancellable);
         index++) {
        const TcMapEntry *line = lines->pdata[index];
        const TcFontFacts *font = tc_run_font(run, job->notes, line->tfm, line->span);
        if (!font && !tc_run_has_program(run, line->tfm, job->source))
            tc_run_note(run, job->notes, line_note(run, line, TC_WARNING, "missing-tfm", line->tfm),
                        _("%s.tfm cannot be found, so this line is of no use"), line->tfm);
        else if (font && (font->form == TC_FONT_BROKEN || draw_alike(line, font->line)))
            g_ptr_array_extend(job->notes, font->notes, NULL, NULL);
        else if (font && font->form != TC_FONT_VIRTUAL && (line->font_file || line->ps_name))
            check_other_line(run, line, font, job->notes);
    }
}
