/* Encodings in other forms: PostScript vectors, to and from, and ToUnicode CMaps. */
#include "font/enc.h"
#include "fontinst/driver/driver.h"

/* NULL if one of the files is missing. `before` is TeX to run first. */
static TcEtx *read_encodings(TcDriver *driver, const char *list, const char *before, TcFontinst **reader)
{
    g_auto(GStrv) stems = g_strsplit(*list ? list : " ", ",", -1);
    g_autoptr(GArray) files = g_array_new(FALSE, FALSE, sizeof(TcEncodingFile));
    for (char **stem = stems; *stem; stem++) {
        const TcEncodingFile file = {.source = tc_driver_load_encoding(driver, g_strstrip(*stem))};
        if (!file.source)
            return NULL;
        g_array_append_val(files, file);
    }
    const TcEncodingFile *first = &g_array_index(files, TcEncodingFile, 0);
    *reader = tc_driver_new_reader(driver, first->source, driver->diagnostics);
    (*reader)->missing = TC_MISSING_WARNS;
    tc_tex_add_macros((*reader)->tex, before);
    return tc_fontinst_run_encodings(*reader, first, files->len);
}

static const char *text_or(TcDriver *driver, const TcFontinst *reader, const char *variable, const char *lead,
                           const char *name)
{
    g_autofree char *text = tc_fontinst_find_text(reader, TC_VARIABLE_STRING, variable);
    return text ? tc_arena_intern(driver->arena, text) : tc_driver_format(driver, "%s%s", lead, name);
}

const char *tc_driver_write_vector(TcDriver *driver, const char *encodings, const char *name,
                                   gboolean as_reencoded)
{
    enum { NAMES_IN_A_ROW = 8 };
    g_autoptr(TcFontinst) reader = NULL;
    g_autoptr(TcEtx) etx = read_encodings(driver, encodings, as_reencoded ? "\\directfalse" : "", &reader);
    TcFile *file = etx ? tc_driver_add_file(driver, name, ".enc") : NULL;
    if (!file)
        return NULL;
    const char *names[TC_SLOT_COUNT] = {0};
    for (guint index = 0; index < etx->slots->len; index++) {
        const TcEtxSlot *slot = tc_etx_slot(etx, index);
        if (slot->number >= 0 && slot->number < TC_SLOT_COUNT &&
            (as_reencoded || !names[slot->number] || g_str_equal(names[slot->number], TC_NOTDEF)))
            names[slot->number] = slot->glyph.text;
    }
    const char *vector =
        text_or(driver, reader, "encodingname", "fontinst-autoenc-", as_reencoded ? name : encodings);
    GString *out = g_string_new("%!PS-Adobe-3.0 Resource-Encoding\n");
    g_string_append_printf(out, "%%%%BeginResource: encoding %s\n/%s [\n", vector, vector);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        if (slot % NAMES_IN_A_ROW == 0)
            g_string_append_printf(out, "%% %d\n", slot);
        g_string_append_printf(out, "/%s\n", names[slot] ? names[slot] : TC_NOTDEF);
    }
    tc_files_fill(driver->files, file, g_string_append(out, "] def\n%%EndResource\n"));
    return vector;
}

static void run_etx_to_enc(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, 2);
    const char *encodings = tc_driver_text(call, 0);
    tc_driver_make_vector(driver, encodings, tc_driver_text(call, 1));
}

static void run_enc_to_etx(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, 2);
    const char *enc_name = tc_driver_format(driver, "%s.enc", tc_driver_text(call, 0));
    const char *name = tc_driver_text(call, 1);
    TcSource *source = tc_driver_load(driver, enc_name);
    g_autoptr(TcEnc) enc = source ? tc_enc_read(source, driver->diagnostics) : NULL;
    TcFile *file = enc && enc->name ? tc_driver_add_file(driver, name, ".etx") : NULL;
    if (!file)
        return;
    const TcFile *origin = tc_files_find(&driver->all_files, enc_name);
    file->origin = origin->generation ? NULL : origin;
    GString *out = g_string_new("\\relax\n\\encoding\n\n");
    g_string_append_printf(out, "\\declarepsencoding{%s}{%s}{\\download{%s}}\n\n", name, enc->name, enc_name);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        if (!enc->slots[slot].glyph)
            continue;
        if (slot > 0 && !enc->slots[slot - 1].glyph)
            g_string_append_printf(out, "\\nextslot{%d}\n", slot);
        g_string_append_printf(out, "\\setslot{%s}\n\\endsetslot\n\n", enc->slots[slot].glyph);
    }
    tc_files_fill(driver->files, file, g_string_append(out, "\\endencoding\n"));
}

/* `words` are a slot's number and its characters, in hexadecimal. */
static void append_mapping(GString *out, char **words, guint8 *mapped)
{
    guint64 slot = 0;
    if (!g_ascii_string_to_unsigned(words[0], 10, 0, G_MAXUINT8, &slot, NULL) || mapped[slot])
        return;
    mapped[slot] = TRUE;
    g_string_append_printf(out, "1 beginbfchar <%02x> <", (guint)slot);
    for (words++; *words; words++) {
        const gunichar character = (gunichar)g_ascii_strtoull(*words, NULL, 16);
        glong count = 0;
        g_autofree gunichar2 *units = **words ? g_ucs4_to_utf16(&character, 1, NULL, &count, NULL) : NULL;
        /* For U+0000 there is only the final zero. */
        for (glong index = 0; units && index < MAX(count, 1); index++)
            g_string_append_printf(out, "%04x", units[index]);
    }
    g_string_append(out, "> endbfchar\n");
}

static void run_etx_to_cmap(TcInvocation *call)
{
    static const char tell_characters[] =
        "\\def\\Unicode#1#2{\\charseq{\\Unicode{#1}{}}}"
        "\\def\\charseq#1{{\\def\\Unicode##1##2{ ##1}\\message{maps \\the\\slot_number#1}}}";
    TcDriver *driver = tc_driver_of(call, 2);
    const char *name = tc_driver_text(call, 1);
    g_autoptr(TcFontinst) reader = NULL;
    g_autoptr(TcEtx) etx = read_encodings(driver, tc_driver_text(call, 0), tell_characters, &reader);
    TcFile *file = etx ? tc_driver_add_file(driver, name, ".cmap") : NULL;
    if (!file)
        return;
    const char *cmap = text_or(driver, reader, "cmapname", "fontinst-", name);
    GString *out = g_string_new("%!PS-Adobe-3.0 Resource-CMap\n%%DocumentNeededResources: procset CIDInit\n"
                                "%%IncludeResource: procset CIDInit\n");
    g_string_append_printf(out,
                           "%%%%BeginResource: CMap %s\n/CIDInit /ProcSet findresource begin\n7 dict begin\n"
                           "begincmap\n/CMapName /%s def\n/CMapType 2 def\n"
                           "1 begincodespacerange <00> <FF> endcodespacerange\n",
                           cmap, cmap);
    guint8 mapped[TC_SLOT_COUNT] = {0};
    g_auto(GStrv) lines = g_strsplit(tc_tex_transcript(reader->tex), "\n", -1);
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) words = g_strsplit(*line, " ", -1);
        if (g_strv_length(words) > 2 && g_str_equal(words[0], "maps"))
            append_mapping(out, words + 1, mapped);
    }
    g_string_append(
        out, "endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n%%EndResource\n%%EOF\n");
    tc_files_fill(driver->files, file, out);
}

void tc_driver_add_vector_commands(TcDriver *driver)
{
    static const TcCommand commands[] = {
        {"etxtoenc", TC_ACTION, 2, run_etx_to_enc, 0},
        {"enctoetx", TC_ACTION, 2, run_enc_to_etx, 0},
        {"etxtocmap", TC_ACTION, 2, run_etx_to_cmap, 0},
    };
    tc_tex_add_commands(driver->tex, commands, G_N_ELEMENTS(commands), driver);
}
