/* What each slot of a TeX font comes to, and whether pdfTeX can print the font at all. */
#include "check/package/private.h"
#include "font/expansion.h"

typedef struct {
    const TcFont *font;
    TcSpan span; /* where the virtual font first uses it */
    const TcFontFacts *facts;
} Base;

static gboolean is_found(const TcRun *run, const char *prefix, const char *name, const char *extension,
                         const TcSource *referrer)
{
    g_autofree char *file = g_strconcat(prefix, name, extension, NULL);
    g_autofree char *path = tc_lookup_find(run->options.lookup, file, referrer);
    return path != NULL;
}

/* mktexmf writes the program for any size of a family that has a generic one. */
gboolean tc_run_has_program(const TcRun *run, const char *name, const TcSource *referrer)
{
    static const char *const generators[][2] = {
        {"^(cs|lcsss|icscsc|icstt|ilcsss)", "cscode"},
        {"^(wn[bcdfirstuv]|rx[bcdfiorstuvx][bcfhilmostx]$|l[abcdhl][bcdfiorstuvx])", "fikparm"}};
    if (is_found(run, "", name, ".mf", referrer))
        return TRUE;
    gsize length = strlen(name);
    while (length > 0 && g_ascii_isdigit(name[length - 1]))
        length--;
    if (length == 0 || !name[length])
        return FALSE;
    g_autofree char *root = g_strndup(name, length);
    for (gsize index = 0; index < G_N_ELEMENTS(generators); index++)
        if (g_regex_match_simple(generators[index][0], root, G_REGEX_RAW, 0))
            return is_found(run, "", generators[index][1], ".mf", referrer);
    return is_found(run, "", root, ".mf", referrer) || is_found(run, "b-", root, ".mf", referrer);
}

static Base *find_base(const TcRun *run, GPtrArray *bases, const TcMark *mark)
{
    for (guint index = 0; index < bases->len; index++) {
        Base *base = bases->pdata[index];
        if (base->font == mark->font)
            return base;
    }
    const TcTfm *tfm = mark->font->tfm;
    Base *base = g_new0(Base, 1);
    base->font = mark->font;
    base->span = mark->origin->span;
    base->facts = tc_run_font_at(run, mark->font->name, tc_source_key(tfm->source), tfm, NULL);
    g_ptr_array_add(bases, base);
    return base;
}

static void follow_marks(const TcRun *run, const GArray *marks, GPtrArray *bases, TcSlotFacts *slot)
{
    for (guint index = 0; index < marks->len; index++) {
        const TcMark *mark = &g_array_index(marks, TcMark, index);
        if (mark->placeholder)
            slot->holding = TC_HOLDS_PLACEHOLDER;
        if (!mark->font)
            continue;
        Base *base = find_base(run, bases, mark);
        const TcSlotFacts *part = &base->facts->slots[mark->slot];
        if (part->holding == TC_HOLDS_METRICS_ONLY) {
            slot->holding = part->holding;
            slot->base = base->facts;
            slot->base_slot = mark->slot;
        }
        if (marks->len == 1) {
            slot->glyph = part->glyph;
            slot->telling = part->telling && mark->y == 0;
        }
    }
}

/* Notes the diagnostics from `*noted` on. `slot` is NULL for those of the whole font. */
static void note_faults(const TcRun *run, TcFontFacts *facts, const TcDiagnostics *diagnostics, guint *noted,
                        const int *slot)
{
    for (; *noted < tc_diagnostics_length(diagnostics); ++*noted) {
        const TcDiagnostic *diagnostic = tc_diagnostics_get(diagnostics, *noted);
        TcNote note = tc_run_note_of(run, diagnostic, FALSE);
        note.slot = slot;
        /* These name the local font that is at fault. */
        if (g_str_equal(note.code, "missing-font") || g_str_equal(note.code, "checksum")) {
            note.cause = tc_run_format(run, "%s", diagnostic->message);
            note.item = tc_path_base(note.span.source->name);
        }
        /* afm2tfm leaves such slots, which nothing prints. */
        if (slot && g_str_equal(note.code, "missing-character") && facts->slots[*slot].width == 0)
            note.severity = TC_WARNING;
        tc_run_note(run, facts->notes, note, "%s", diagnostic->message);
    }
}

static void follow_packets(const TcRun *run, const TcFont *font, TcFontFacts *facts)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcFontSet) set = tc_font_set_new(run->options.lookup, diagnostics);
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(TcMark));
    g_autoptr(GPtrArray) bases = g_ptr_array_new_with_free_func(g_free);
    guint noted = 0;
    tc_font_set_check(set, font);
    note_faults(run, facts, diagnostics, &noted, NULL);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        if (facts->slots[slot].holding == TC_HOLDS_NOTHING)
            continue;
        g_array_set_size(marks, 0);
        if (tc_expand_char(set, font, slot, TC_EXACT_SIZE, marks))
            follow_marks(run, marks, bases, &facts->slots[slot]);
        note_faults(run, facts, diagnostics, &noted, &slot);
    }
    /* A VPL file is only a source, whose raw fonts get their map lines later. */
    for (guint index = 0; font->vf->binary && index < bases->len; index++) {
        const Base *base = bases->pdata[index];
        tc_run_use_font(run, facts->notes, base->facts, base->span, FALSE);
    }
}

static gboolean has_bitmaps(const TcRun *run, const TcFont *font)
{
    static const char *const usual[] = {".600pk", ".pk"};
    for (gsize index = 0; index < G_N_ELEMENTS(usual); index++)
        if (is_found(run, "", font->name, usual[index], font->tfm->source))
            return TRUE;
    return tc_run_has_program(run, font->name, font->tfm->source);
}

/* An installed version hides the loss of a line from the package. */
static void check_line_is_own(const TcRun *run, const TcFont *font, TcFontFacts *facts)
{
    const TcSource *map = facts->line->span.source;
    if (run->folder && run->maps->len > 0 && tc_run_job_of(run, font->tfm->source) &&
        !tc_run_job_of(run, map))
        tc_run_note(
            run, facts->notes,
            (TcNote){TC_WARNING, "map-outside", {font->tfm->source, 0, 0}, .cause = "", .item = font->name},
            _("no map file of the package names %s; only the installed %s does"), font->name,
            tc_path_base(map->name));
}

static void follow_real_font(const TcRun *run, const TcFont *font, TcFontFacts *facts)
{
    facts->line = tc_run_map_line(run, font->name);
    if (!facts->line || (!facts->line->font_file && !facts->line->ps_name)) {
        facts->form = has_bitmaps(run, font) ? TC_FONT_BITMAPS : TC_FONT_UNMAPPED;
        facts->line = NULL;
        return;
    }
    facts->form = TC_FONT_MAPPED;
    check_line_is_own(run, font, facts);
    tc_run_follow_line(run, facts);
}

TcFontFacts *tc_font_facts_new(const TcRun *run, const TcFont *font)
{
    TcFontFacts *facts = g_new0(TcFontFacts, 1);
    facts->name = tc_run_format(run, "%s", font->name);
    facts->notes = g_ptr_array_new();
    const TcTfm *tfm = font->tfm;
    for (int slot = 0; tfm && slot < TC_SLOT_COUNT; slot++)
        if (tc_tfm_has(tfm, slot))
            facts->slots[slot] = (TcSlotFacts){
                TC_HOLDS_GLYPH,
                .width = (float)(1000 * tc_fix_to_double(tfm->chars[slot].dimensions[TC_TFM_WIDTH]))};
    for (guint index = 0; tfm && index < tfm->steps->len; index++) {
        const TcLigKern *step = tc_tfm_step(tfm, (int)index);
        if (step->right != TC_TFM_NONE && step->kind != TC_TFM_NONE)
            facts->slots[step->result].made = TRUE;
    }
    if (font->vf) {
        facts->form = TC_FONT_VIRTUAL;
        follow_packets(run, font, facts);
    } else if (tfm) {
        follow_real_font(run, font, facts);
    }
    return facts;
}

void tc_font_facts_free(TcFontFacts *facts)
{
    g_ptr_array_unref(facts->notes);
    g_free(facts);
}

static TcFontFacts *read_font(const TcRun *run, const char *name, const char *tfm_path, const TcTfm *known,
                              const char *vf_path)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcSource) metrics = known ? NULL : tc_lookup_load(run->options.lookup, tfm_path, NULL, NULL);
    g_autoptr(TcSource) packets = vf_path ? tc_lookup_load(run->options.lookup, vf_path, NULL, NULL) : NULL;
    g_autoptr(TcTfm) tfm = metrics ? tc_tfm_read(metrics, diagnostics) : NULL;
    g_autoptr(TcVf) vf = packets ? tc_vf_read(packets, diagnostics) : NULL;
    const TcFont font = {name, vf_path && !vf ? NULL : known ? known : tfm, vf, FALSE};
    TcFontFacts *facts = tc_font_facts_new(run, &font);
    tc_run_note_all(run, facts->notes, diagnostics, TRUE);
    if (!font.tfm)
        facts->form = TC_FONT_BROKEN;
    return facts;
}

/* A virtual font waits only for real ones, and those for no font, so no two threads wait for each other. */
const TcFontFacts *tc_run_font_at(const TcRun *run, const char *name, const char *tfm_path, const TcTfm *tfm,
                                  const char *vf_path)
{
    g_autofree char *metrics = g_canonicalize_filename(tfm_path, NULL);
    g_autofree char *packets = vf_path ? g_canonicalize_filename(vf_path, NULL) : NULL;
    g_autofree char *key = g_strjoin("\n", name, metrics, packets, NULL);
    gpointer facts = NULL;
    if (tc_once_table_get(run->fonts, key, &facts))
        return facts;
    return tc_once_table_put(run->fonts, key, read_font(run, name, tfm_path, tfm, vf_path));
}

const TcFontFacts *tc_run_font(const TcRun *run, GPtrArray *notes, const char *name, TcSpan asker)
{
    g_autofree char *tfm_name = g_strconcat(name, ".tfm", NULL);
    g_autofree char *vf_name = g_strconcat(name, ".vf", NULL);
    g_autofree char *tfm_path = tc_run_find(run, notes, tfm_name, asker);
    g_autofree char *vf_path = tfm_path ? tc_run_find(run, notes, vf_name, asker) : NULL;
    return tfm_path ? tc_run_font_at(run, name, tfm_path, NULL, vf_path) : NULL;
}

static TcNote unmapped_note(const TcRun *run, const TcFontFacts *font, TcSeverity severity, TcSpan span)
{
    return (TcNote){severity,    "missing-map",
                    span,        .identity = tc_run_format(run, "unmapped %s", font->name),
                    .cause = "", .item = font->name};
}

void tc_run_keep_font(const TcRun *run, GPtrArray *notes, const TcFontFacts *font, TcSpan place)
{
    g_ptr_array_extend(notes, font->notes, NULL, NULL);
    if (font->form == TC_FONT_UNMAPPED)
        tc_run_note(run, notes, unmapped_note(run, font, TC_WARNING, place),
                    _("%s has no map line, virtual font or METAFONT program, so pdfTeX could not print it"),
                    font->name);
}

void tc_run_use_font(const TcRun *run, GPtrArray *notes, const TcFontFacts *font, TcSpan user,
                     gboolean virtual_kin)
{
    TcNote note = unmapped_note(run, font, TC_ERROR, user);
    g_ptr_array_extend(notes, font->notes, NULL, NULL);
    if (font->form == TC_FONT_BITMAPS) {
        note.severity = TC_WARNING;
        note.code = "bitmap-font";
        note.harmless = TRUE;
        tc_run_note(run, notes, note, _("no map line names %s, so pdfTeX prints it from bitmaps"),
                    font->name);
    } else if (font->form == TC_FONT_UNMAPPED && virtual_kin) {
        note.code = "missing-vf";
        note.cause = tc_run_format(run, "%s", tc_source_key(user.source));
        tc_run_note(
            run, notes, note,
            _("%s.vf cannot be found and no map line names the font, so pdfTeX stops when it prints it"),
            font->name);
    } else if (font->form == TC_FONT_UNMAPPED) {
        if (!tc_kind_is_binary(tc_kind_from_name(user.source->name)))
            note.cause = tc_run_format(run, "%s", tc_source_key(user.source));
        tc_run_note(
            run, notes, note,
            _("%s has no map line, virtual font or METAFONT program, so pdfTeX stops when it prints it"),
            font->name);
    }
}

void tc_run_require_glyphs(const TcRun *run, GPtrArray *notes, const TcFontFacts *font,
                           const gboolean commanded[TC_SLOT_COUNT])
{
    g_autoptr(GHashTable) needs = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GPtrArray) real_fonts = g_ptr_array_new();
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const TcSlotFacts *slot = &font->slots[number];
        if (slot->holding != TC_HOLDS_METRICS_ONLY ||
            !(commanded[number] || slot->made || g_ascii_isalnum(number)))
            continue;
        gpointer real = (gpointer)(slot->base ? slot->base : font);
        if (!g_hash_table_contains(needs, real)) {
            g_hash_table_insert(needs, real, g_new0(gboolean, TC_SLOT_COUNT));
            g_ptr_array_add(real_fonts, real);
        }
        gboolean *needed = g_hash_table_lookup(needs, real);
        needed[slot->base ? slot->base_slot : number] = TRUE;
    }
    for (guint index = 0; index < real_fonts->len; index++)
        tc_run_note_lost_glyphs(run, notes, real_fonts->pdata[index],
                                g_hash_table_lookup(needs, real_fonts->pdata[index]), TC_ERROR);
}
