#include "explain/messages.h"

#define SHAPE "Font shape `(?<font>[^`]+?)' "
#define NOT_AVAILABLE SHAPE "in size <?(?<size>[0-9.]+)>? not available "
#define FONT_AND_SIZE "\\\\?(?<font>[^=/ ]+(?:/[^=/]+){3})/(?<size>[0-9.]+)"
#define NOT_LOADABLE                                                                                         \
    "^Font (?:" FONT_AND_SIZE "|[^=]*)=(?<name>.+?)(?: at ?[0-9.]+pt| scaled -?[0-9]+)? not loadable: "
#define FROM_PDFTEX "^pdfTeX (?:warning|error)[^(]*"
#define IN_FILE FROM_PDFTEX "\\(file (?<file>.+?)\\): "
#define PERHAPS_IN_FILE FROM_PDFTEX "(?:\\(file (?<file>.+?)\\))?: "

/* The first that matches counts. */
static const struct {
    TcLogKind kind;
    const char *pattern;
} table[] = {
    {TC_LOG_NULL_FONT, "^Missing character: There is no (?<char>.+) in font nullfont!? *$"},
    {TC_LOG_MISSING_CHARACTER, "^Missing character: There is no (?<char>.+?) in font (?<name>.+?)!? *$"},
    {TC_LOG_UNDEFINED_SHAPE, SHAPE "undefined using `(?<used>.+?)' instead(?: for symbol `(?<name>.+)')?"},
    {TC_LOG_NEAREST_SIZE, NOT_AVAILABLE "size <(?<used>[0-9.]+)> substituted"},
    {TC_LOG_SUBSTITUTION, NOT_AVAILABLE "Font shape `(?<used>.+)' tried instead"},
    {TC_LOG_SUBSTITUTION, SHAPE "aliased to `(?<used>.+)'"},
    {TC_LOG_FIXED_FONT, NOT_AVAILABLE "external font `(?<name>[^ ']+).*' used"},
    {TC_LOG_FIXED_FONT, "External font `(?<name>[^ ']+).*' loaded for size <(?<size>[0-9.]+)>"},
    {TC_LOG_SCALED, SHAPE "will be scaled to size (?<used>[0-9.]+)pt"},
    {TC_LOG_MISSING_SIZE, "^LaTeX Error: Font " FONT_AND_SIZE " not found"},
    {TC_LOG_MISSING_SUBSTITUTE, "^No declaration for shape (?<used>.+)"},
    {TC_LOG_BAD_TFM, NOT_LOADABLE "Bad metric"},
    {TC_LOG_MISSING_TFM, NOT_LOADABLE},
    {TC_LOG_UNAVAILABLE, "Command (?<name>\\S+) unavailable in encoding (?<used>\\S+)"},
    {TC_LOG_TEXT_IN_MATH, "^LaTeX (?:Font )?Warning: Command (?<name>\\S+) invalid in math mode"},
    {TC_LOG_UNKNOWN_CHARACTER, "Error: Unicode char(?:acter)? (?:\\\\u8:)?(?<char>.+?) not set up"},
    {TC_LOG_INVALID_INPUT, "Error: Invalid UTF-8 byte"},
    {TC_LOG_INVALID_INPUT, "^Invalid UTF-8 byte or sequence|^String contains an invalid utf-8 sequence"},
    {TC_LOG_INVALID_INPUT, "Error: Keyboard character used is undefined in inputencoding `(?<name>.+)'"},
    {TC_LOG_MISSING_SYMBOL,
     "(?:Symbol|Accent) (?<name>\\S+) not provided by font family (?<used>\\S+) in TS1"},
    {TC_LOG_MISSING_SYMBOL, "Faking (?<name>\\S+) for font family (?<used>\\S+) in TS1"},
    {TC_LOG_MISSING_SYMBOL, "Oldstyle digits unavailable for family (?<used>\\S+)\\. "},
    {TC_LOG_UNKNOWN_ENCODING, "Error: Encoding scheme `(?<name>.*)' unknown"},
    {TC_LOG_UNKNOWN_ENCODING, "Error: Encoding file `(?<name>.*)enc\\.def' not found"},
    {TC_LOG_MISSING_MAP, IN_FILE "cannot open font map file"},
    {TC_LOG_DUPLICATE_LINE,
     PERHAPS_IN_FILE "fontmap entry for `(?<name>.+)' (?:already exists|has been used)"},
    {TC_LOG_INVALID_LINE, PERHAPS_IN_FILE "(?:invalid|ambiguous) entry for `(?<name>.+?)': (?<used>.+)"},
    {TC_LOG_NO_LINE, FROM_PDFTEX ".*: Font (?<name>\\S+) at [0-9]+ not found"},
    {TC_LOG_NOT_EMBEDDED, FROM_PDFTEX ".* font `(?<name>.+?)' (?:is not a standard font|\\(.*fix your map)"},
    {TC_LOG_MISSING_GLYPH, IN_FILE "glyph `(?<name>.+)' (?:undefined|not found)"},
    {TC_LOG_BAD_FILE, FROM_PDFTEX "\\(file (?<file>.+?\\.(?i:enc|pf[ab]|tt[fc]|otf))\\): (?<used>.+)"},
    {TC_LOG_BAD_VIRTUAL_FONT, " mismatch in .*font (?<name>\\S+)\\.vf ignored"},
    {TC_LOG_BITMAPS, "^<(?:.*/)?(?<name>[^/]+)\\.[0-9]*pk>$"},
    {TC_LOG_SYSTEM_FONT, "^Package fontspec Error: +The font \"(?<name>.+)\" cannot be found"},
    {TC_LOG_OTHER, "^LaTeX Font Warning: (?!Some font shapes were not|Size substitutions with)"},
    {TC_LOG_OTHER, "^Package (?:fontenc|fontspec|textcomp) (?:Warning|Error)"},
    {TC_LOG_OTHER, FROM_PDFTEX "\\((?:font expansion|vf|file .+\\.(?:map|vf|tfm))\\)"},
    {TC_LOG_OTHER, "NFSS (?:tables|system)|Error: (?:Too many math alphabets|Font family `|Symbol font `)"},
};

struct TcLogPatterns {
    GRegex *regexes[G_N_ELEMENTS(table)];
    GRegex *any; /* most messages of a log are about something else */
};

TcLogPatterns *tc_log_patterns_new(void)
{
    TcLogPatterns *patterns = g_new(TcLogPatterns, 1);
    for (gsize index = 0; index < G_N_ELEMENTS(table); index++)
        patterns->regexes[index] = g_regex_new(table[index].pattern, G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
    patterns->any = g_regex_new("font|shape|encoding|char|utf-8|pdftex|math|NFSS|digits|pk>",
                                G_REGEX_RAW | G_REGEX_CASELESS, 0, NULL);
    return patterns;
}

void tc_log_patterns_free(TcLogPatterns *patterns)
{
    for (gsize index = 0; index < G_N_ELEMENTS(table); index++)
        g_regex_unref(patterns->regexes[index]);
    g_regex_unref(patterns->any);
    g_free(patterns);
}

/* TeX shows a character as itself or with ^^, and newer engines add its code. */
static gunichar read_character(const char *text)
{
    const char *point = strstr(text, "(U+");
    const char *slot = strstr(text, "(\"");
    const gsize carets = strspn(text, "^");
    guint64 code = g_utf8_validate(text, -1, NULL) ? g_utf8_get_char(text) : (guchar)*text;
    if (point || slot)
        code = g_ascii_strtoull(point ? point + 3 : slot + 2, NULL, 16);
    else if (carets >= 2 && strlen(text) == 3)
        code = (guchar)text[2] ^ 0x40U;
    else if (carets >= 2)
        code = g_ascii_strtoull(text + carets, NULL, 16);
    return code <= 0x10FFFF && g_unichar_validate((gunichar)code) ? (gunichar)code : 0xFFFD;
}

static const char *fetch(const GMatchInfo *match, TcArena *arena, const char *group)
{
    g_autofree char *text = g_match_info_fetch_named(match, group);
    return text && *text ? tc_arena_intern(arena, text) : NULL;
}

gboolean tc_log_classify(const TcLogPatterns *patterns, TcArena *arena, TcLogEntry *entry)
{
    if (!g_regex_match(patterns->any, entry->text, 0, NULL))
        return FALSE;
    for (gsize index = 0; index < G_N_ELEMENTS(table); index++) {
        g_autoptr(GMatchInfo) match = NULL;
        if (!g_regex_match(patterns->regexes[index], entry->text, 0, &match))
            continue;
        const char *character = fetch(match, arena, "char");
        entry->kind = table[index].kind;
        entry->font = fetch(match, arena, "font");
        entry->size = fetch(match, arena, "size");
        entry->used = fetch(match, arena, "used");
        entry->name = fetch(match, arena, "name");
        entry->file = fetch(match, arena, "file");
        entry->character = character ? read_character(character) : 0;
        return entry->name || entry->kind != TC_LOG_UNKNOWN_ENCODING;
    }
    return FALSE;
}

static const char *or_empty(const char *text)
{
    return text ? text : "";
}

char *tc_log_entry_key(const TcLogEntry *entry)
{
    switch (entry->kind) {
    case TC_LOG_OTHER:
        return g_strdup(entry->text);
    case TC_LOG_UNDEFINED_SHAPE:
    case TC_LOG_SUBSTITUTION:
    case TC_LOG_SCALED:
        return g_strdup_printf("%d %s", entry->kind, entry->font);
    case TC_LOG_NEAREST_SIZE:
    case TC_LOG_MISSING_SIZE:
        return g_strdup_printf("%d %s %s", entry->kind, entry->font, entry->size);
    case TC_LOG_UNKNOWN_ENCODING: {
        /* fontenc names its file, in lower case. */
        g_autofree char *name = g_ascii_strup(entry->name, -1);
        return g_strdup_printf("%d %s", entry->kind, name);
    }
    case TC_LOG_NULL_FONT:
    case TC_LOG_MISSING_TFM:
    case TC_LOG_BAD_TFM:
        return g_strdup_printf("%d %s", entry->kind, or_empty(entry->name));
    default:
        return g_strdup_printf("%d %s\n%s\n%s\n%s\n%u", entry->kind, or_empty(entry->font),
                               or_empty(entry->used), or_empty(entry->name), or_empty(entry->file),
                               entry->character);
    }
}

const char *tc_log_kind_keyword(TcLogKind kind)
{
    static const char *const keywords[] = {
        [TC_LOG_UNDEFINED_SHAPE] = "undefined-shape",
        [TC_LOG_NEAREST_SIZE] = "nearest-size",
        [TC_LOG_SUBSTITUTION] = "substitution",
        [TC_LOG_FIXED_FONT] = "fixed-font",
        [TC_LOG_SCALED] = "scaled",
        [TC_LOG_MISSING_SIZE] = "missing-size",
        [TC_LOG_MISSING_SUBSTITUTE] = "missing-substitute",
        [TC_LOG_MISSING_TFM] = "missing-tfm",
        [TC_LOG_BAD_TFM] = "bad-tfm",
        [TC_LOG_MISSING_CHARACTER] = "missing-character",
        [TC_LOG_NULL_FONT] = "null-font",
        [TC_LOG_UNAVAILABLE] = "unavailable-command",
        [TC_LOG_TEXT_IN_MATH] = "text-in-math",
        [TC_LOG_UNKNOWN_CHARACTER] = "unknown-character",
        [TC_LOG_INVALID_INPUT] = "invalid-input",
        [TC_LOG_MISSING_SYMBOL] = "missing-symbol",
        [TC_LOG_UNKNOWN_ENCODING] = "unknown-encoding",
        [TC_LOG_MISSING_MAP] = "missing-map-file",
        [TC_LOG_DUPLICATE_LINE] = "map-duplicate",
        [TC_LOG_INVALID_LINE] = "map-invalid",
        [TC_LOG_NO_LINE] = "missing-map",
        [TC_LOG_NOT_EMBEDDED] = "not-embedded",
        [TC_LOG_BAD_FILE] = "bad-font-file",
        [TC_LOG_MISSING_GLYPH] = "missing-glyph",
        [TC_LOG_BAD_VIRTUAL_FONT] = "bad-virtual-font",
        [TC_LOG_BITMAPS] = "bitmaps",
        [TC_LOG_SYSTEM_FONT] = "missing-system-font",
        [TC_LOG_OTHER] = "other",
    };
    return keywords[kind];
}

const char *tc_log_level_keyword(TcLogLevel level)
{
    return level == TC_LOG_NOTE ? "note" : tc_severity_keyword(level == TC_LOG_ERROR ? TC_ERROR : TC_WARNING);
}
