#include "font/glyph-list.h"

#include "base/source.h"
#include "font/synonyms.h"

struct TcGlyphList {
    GHashTable *codes; /* a name to its hexadecimal codes */
    GPtrArray *texts;  /* the files that `codes` points into */
};

static char *load_text(TcGlyphList *list, TcInstallation *installation, const char *name)
{
    g_autofree char *path = tc_installation_find(installation, name);
    g_autoptr(TcSource) source = path ? tc_source_load(path, NULL) : NULL;
    char *text = source ? g_strndup(source->data, source->size) : g_strdup("");
    g_ptr_array_add(list->texts, text);
    return text;
}

/* Lines read "name;0041 0042", with alternatives after a comma. */
static void read_glyph_list(TcGlyphList *list, char *text)
{
    char *rest = NULL;
    for (char *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest)) {
        char *separator = strchr(line, ';');
        if (line[0] == '#' || !separator)
            continue;
        *separator = '\0';
        g_hash_table_insert(list->codes, line, separator + 1);
    }
}

/* The Cyrillic encodings name their glyphs after LaTeX's commands: {0410}{\CYRA}. */
static void read_latex_names(TcGlyphList *list, char *text)
{
    char *rest = NULL;
    for (char *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest)) {
        char *code = strchr(line, '{');
        char *name = strstr(line, "}{\\");
        if (!code || !name || g_ascii_strncasecmp(name + 3, "cyr", 3) != 0)
            continue;
        name += 3;
        name[strcspn(name, "}")] = '\0';
        g_hash_table_insert(list->codes, name, code + 1);
    }
}

TcGlyphList *tc_glyph_list_new(TcInstallation *installation)
{
    TcGlyphList *list = g_atomic_rc_box_new0(TcGlyphList);
    list->codes = g_hash_table_new(g_str_hash, g_str_equal);
    list->texts = g_ptr_array_new_with_free_func(g_free);
    read_latex_names(list, load_text(list, installation, "utf8enc.dfu"));
    read_glyph_list(list, load_text(list, installation, "glyphlist.txt"));
    read_glyph_list(list, load_text(list, installation, "texglyphlist.txt"));
    return list;
}

TcGlyphList *tc_glyph_list_ref(TcGlyphList *list)
{
    return g_atomic_rc_box_acquire(list);
}

static void clear_list(gpointer data)
{
    TcGlyphList *list = data;
    g_hash_table_unref(list->codes);
    g_ptr_array_unref(list->texts);
}

void tc_glyph_list_unref(TcGlyphList *list)
{
    g_atomic_rc_box_release_full(list, clear_list);
}

/* Appends codes of up to `width` digits each, and gives where they end; NULL if one is no real character. */
static const char *append_codes(GString *text, const char *codes, int width)
{
    do {
        gunichar code = 0;
        int digits = 0;
        for (; digits < width && g_ascii_isxdigit(*codes); digits++)
            code = 16 * code + g_ascii_xdigit_value(*codes++);
        if (digits < 4 || !code || !g_unichar_validate(code) || g_unichar_type(code) == G_UNICODE_PRIVATE_USE)
            return NULL;
        g_string_append_unichar(text, code);
        codes += *codes == ' ';
    } while (g_ascii_isxdigit(*codes));
    return codes;
}

static gboolean append_component(const TcGlyphList *list, const char *name, GString *text)
{
    const gsize length = text->len;
    const char *codes = g_hash_table_lookup(list->codes, name);
    if (codes && append_codes(text, codes, 6))
        return TRUE;

    g_string_truncate(text, length);
    const TcSynonym *synonym = tc_synonym_find(name);
    if (synonym && synonym->codes)
        return append_codes(text, synonym->codes, 6) != NULL;

    const char *end = g_str_has_prefix(name, "uni") ? append_codes(text, name + 3, 4)
                      : name[0] == 'u'              ? append_codes(text, name + 1, 6)
                                                    : NULL;
    if (end && !*end)
        return TRUE;

    g_string_truncate(text, length);
    if (!g_ascii_isalpha(name[0]) || name[1])
        return FALSE;
    g_string_append(text, name);
    return TRUE;
}

const char *tc_glyph_name_split_variant(const char *name, char **base)
{
    static const char *const suffixes[] = {"small", "oldstyle", "spaced", "medium", "superior", "inferior"};
    for (gsize index = 0; index < G_N_ELEMENTS(suffixes); index++) {
        if (g_str_has_suffix(name, suffixes[index]) && !g_str_equal(name, suffixes[index])) {
            *base = g_strndup(name, strlen(name) - strlen(suffixes[index]));
            return suffixes[index];
        }
    }
    return NULL;
}

char *tc_glyph_list_text(const TcGlyphList *list, const char *name)
{
    /* Adobe's rule: what follows a period is a variant, and underscores join the parts of a ligature. */
    g_autofree char *stem = g_strndup(name, strcspn(name, "."));
    g_auto(GStrv) components = g_strsplit(stem, "_", -1);
    g_autoptr(GString) text = g_string_new(NULL);

    for (char **component = components; *component; component++) {
        g_autofree char *base = NULL;
        if (!append_component(list, *component, text) &&
            !(tc_glyph_name_split_variant(*component, &base) && append_component(list, base, text)))
            return NULL;
    }
    return text->len ? g_strdup(text->str) : NULL;
}
