/* One pass over the log, which gathers its messages and follows the files that TeX opens and closes. */
#include "explain/lines.h"
#include "explain/messages.h"

#include <glib/gi18n-lib.h>

enum { MAX_CONTEXT_LINES = 2000, MAX_BOX_LINES = 3, MAX_LOST_BYTES = 60, MAX_NAME_BYTES = 1024 };

/* A parenthesis that is still open. */
typedef struct {
    const char *file; /* NULL if it only stands in some text */
    guint line;       /* the last that a message named */
} Opening;

typedef struct {
    TcLog *log;
    TcDiagnostics *diagnostics;
    TcLogLines *lines;
    TcLogPatterns *patterns;
    GArray *openings;
    GHashTable *by_text; /* a message to its entry, or to NULL if it has none */
    GHashTable *by_key;
    GHashTable *files;
    const char *failed_font; /* TeX has set \nullfont in its place */
} Reader;

static Opening *current_file(const Reader *reader)
{
    GArray *openings = reader->openings;
    while (openings->len > 0 && !g_array_index(openings, Opening, openings->len - 1).file)
        g_array_set_size(openings, openings->len - 1);
    return openings->len > 0 ? &g_array_index(openings, Opening, openings->len - 1) : NULL;
}

static void add_place(TcLogEntry *entry, TcLogPlace place)
{
    entry->count++;
    for (guint index = 0; index < entry->places->len; index++) {
        const TcLogPlace *other = &g_array_index(entry->places, TcLogPlace, index);
        if (other->file == place.file && other->line == place.line)
            return;
    }
    if (entry->places->len < TC_MAX_LOG_PLACES)
        g_array_append_val(entry->places, place);
}

static TcLogEntry *find_entry(Reader *reader, const TcLogEntry *message, TcSpan span)
{
    TcLog *log = reader->log;
    g_autofree char *key = tc_log_entry_key(message);
    TcLogEntry *entry = g_hash_table_lookup(reader->by_key, key);
    if (entry && message->level > entry->level) {
        log->counts[entry->level]--;
        log->counts[entry->level = message->level]++;
    }
    if (entry)
        return entry;
    if (log->counts[message->level] >= TC_MAX_LOG_ENTRIES) {
        tc_diagnostics_add(reader->diagnostics, TC_WARNING, "limit", (TcSpan){span.source, 0, 0},
                           _("only the first %d different messages of each level are listed"),
                           TC_MAX_LOG_ENTRIES);
        return NULL;
    }
    entry = tc_arena_copy(log->arena, message, sizeof *message);
    entry->text = tc_arena_intern(log->arena, message->text);
    entry->places = g_array_new(FALSE, FALSE, sizeof(TcLogPlace));
    log->counts[entry->level]++;
    g_ptr_array_add(log->entries, entry);
    g_hash_table_insert(reader->by_key, g_steal_pointer(&key), entry);
    return entry;
}

/* What \nullfont swallows makes more sense as one text. */
static TcLogEntry *add_lost_character(Reader *reader, TcLogEntry message, TcSpan span)
{
    message.name = reader->failed_font;
    message.used = "";
    TcLogEntry *entry = find_entry(reader, &message, span);
    char letter[8] = "";
    g_unichar_to_utf8(message.character, letter);
    if (entry && strlen(entry->used) < MAX_LOST_BYTES) {
        g_autofree char *text = g_strconcat(entry->used, letter, NULL);
        entry->used = tc_arena_intern(reader->log->arena, text);
    }
    return entry;
}

static void note_family(Reader *reader, const char *text, TcSpan span)
{
    static const char *const leads[] = {"Trying to load font information for ",
                                        "Try loading font information for ", "Checking defaults for "};
    GPtrArray *families = reader->log->families;
    if (g_str_has_prefix(text, "No file ") && families->len > 0)
        ((TcLogFamily *)g_ptr_array_index(families, families->len - 1))->no_file = TRUE;
    for (gsize index = 0; index < G_N_ELEMENTS(leads) && families->len < TC_MAX_LOG_FILES; index++) {
        if (!g_str_has_prefix(text, leads[index]))
            continue;
        g_auto(GStrv) parts = g_strsplit_set(text + strlen(leads[index]), "+/", 3);
        if (g_strv_length(parts) < 2 || tc_log_family(reader->log, parts[0], parts[1]))
            return;
        g_autofree char *name = g_strjoin("/", parts[0], parts[1], NULL);
        const TcLogFamily family = {tc_arena_intern(reader->log->arena, name), span.start, FALSE};
        g_ptr_array_add(families, tc_arena_copy(reader->log->arena, &family, sizeof family));
    }
}

static TcLogEntry *entry_for(Reader *reader, const char *text, TcLogLevel level, TcSpan span)
{
    gpointer known = NULL;
    if (g_hash_table_lookup_extended(reader->by_text, text, NULL, &known))
        return known;
    TcLogEntry message = {.level = level, .text = text};
    const gboolean wanted = tc_log_classify(reader->patterns, reader->log->arena, &message);
    if (wanted && message.kind == TC_LOG_NULL_FONT)
        return add_lost_character(reader, message, span);
    TcLogEntry *entry = wanted ? find_entry(reader, &message, span) : NULL;
    g_hash_table_insert(reader->by_text, g_strdup(text), entry);
    return entry;
}

/* Cuts the full stop and " on input line 12" off, and gives the number or 0. */
static guint take_input_line(GString *text)
{
    static const char lead[] = " on input line ";
    if (text->len > 0 && text->str[text->len - 1] == '.')
        g_string_truncate(text, text->len - 1);
    const char *start = g_strrstr(text->str, lead);
    guint64 line = 0;
    if (start && g_ascii_string_to_unsigned(start + strlen(lead), 10, 0, G_MAXINT, &line, NULL))
        g_string_truncate(text, (gsize)(start - text->str));
    return (guint)line;
}

static void add_message(Reader *reader, GString *text, TcLogLevel level, TcLogPlace place)
{
    static const char font_info[] = "LaTeX Font Info: ";
    const guint line = take_input_line(text);
    g_string_truncate(text, MIN(text->len, TC_MAX_LOG_MESSAGE_BYTES));
    if (g_str_has_prefix(text->str, font_info))
        note_family(reader, text->str + strlen(font_info), place.span);
    TcLogEntry *entry = entry_for(reader, text->str, level, place.span);
    if (entry && (entry->kind == TC_LOG_MISSING_TFM || entry->kind == TC_LOG_BAD_TFM))
        reader->failed_font = entry->name;

    Opening *opening = current_file(reader);
    place.line = place.line ? place.line : line;
    if (opening && !place.file) {
        place.file = opening->file;
        place.later = place.line == 0 && opening->line > 0;
        place.line = opening->line = place.line ? place.line : opening->line;
    }
    if (entry)
        add_place(entry, place);
}

/* LaTeX begins each further line of a message with spaces, or with a name in parentheses. */
static const char *continuation(const char *line)
{
    const gsize name = *line == '(' ? strcspn(line, " )") : 0;
    const char *rest = name > 0 && line[name] == ')' && !memchr(line, '.', name) ? line + name + 1 : line;
    const gsize indent = strspn(rest, " ");
    return (rest > line ? indent > 0 || !*rest : indent > 1 && rest[indent]) ? rest + indent : NULL;
}

static void read_further_lines(Reader *reader, GString *text, TcSpan *span)
{
    TcLogLines *lines = reader->lines;
    while (tc_log_lines_next(lines)) {
        const char *rest = continuation(lines->text->str);
        if (!rest) {
            tc_log_lines_back(lines);
            break;
        }
        g_string_append_printf(text, " %s", rest);
        span->end = lines->span.end;
    }
    gsize length = 0;
    for (gsize at = 0; at < text->len; at++)
        if (text->str[at] != ' ' || (length > 0 && text->str[length - 1] != ' '))
            text->str[length++] = text->str[at];
    g_string_truncate(text, length - (length > 0 && text->str[length - 1] == ' '));
}

/* The context shows the document's text, whose parentheses mean nothing. Gives its line, or 0. */
static guint skip_context(TcLogLines *lines)
{
    const guint start = lines->next;
    for (guint count = 0; count < MAX_CONTEXT_LINES && tc_log_lines_next(lines); count++) {
        const char *text = lines->text->str;
        const guint line = tc_log_context_line(text);
        if (line > 0) {
            if (tc_log_lines_next(lines) && lines->text->str[0] != ' ')
                tc_log_lines_back(lines);
            return line;
        }
        if (tc_log_starts_message(text) || tc_log_error_prefix(text))
            break;
    }
    lines->next = start;
    return 0;
}

static void read_message(Reader *reader, gsize prefix)
{
    TcLogLines *lines = reader->lines;
    const char *line = lines->text->str;
    const gboolean is_error = prefix > 0 || *line == '!';
    g_autoptr(GString) text = g_string_new(line + prefix + strspn(line + prefix, "! "));
    TcLogPlace place = {.span = lines->span};
    const char *colon = strchr(text->str, ':');
    const gboolean is_info = colon && colon - text->str > 4 && g_str_has_prefix(colon - 4, "Info");

    /* The character may be the one that TeX writes as a line end. */
    if (g_str_has_suffix(text->str, "There is no ") && tc_log_lines_next(lines)) {
        g_string_append_printf(text, "^^J%s", lines->text->str);
        place.span.end = lines->span.end;
    } else if (g_str_has_prefix(text->str, "LaTeX ") || g_str_has_prefix(text->str, "Package ") ||
               g_str_has_prefix(text->str, "Class ")) {
        read_further_lines(reader, text, &place.span);
    }
    place.line = is_error ? skip_context(lines) : 0;
    add_message(reader, text, is_error ? TC_LOG_ERROR : is_info ? TC_LOG_NOTE : TC_LOG_WARNING, place);
}

static gboolean has_extension(const char *name, gsize length)
{
    gsize start = length;
    while (start > 0 && g_ascii_isalnum(name[start - 1]))
        start--;
    return start > 1 && start < length && name[start - 1] == '.' &&
           strspn(name + start, "0123456789") < length - start;
}

/* How much of `text` is a file's name, which may hold spaces and parentheses; 0 if none is. */
static gsize measure_name(const char *text)
{
    const gboolean is_path = *text == '/' || g_str_has_prefix(text, "./") || g_str_has_prefix(text, "../") ||
                             (g_ascii_isalpha(*text) && text[1] == ':' && text[2] && strchr("/\\", text[2]));
    gsize first = 0;
    for (gsize length = 0; length < MAX_NAME_BYTES; length++) {
        if (text[length] && !strchr(" ()[]{}<>\"", text[length]))
            continue;
        if (has_extension(text, length))
            return length;
        first = first ? first : length;
        if (!is_path || !text[length] || strchr("{}<>\"", text[length]))
            break;
    }
    return is_path ? first : 0;
}

static const char *note_file(Reader *reader, const char *text, gsize length)
{
    g_autofree char *copy = g_strndup(text, length);
    const char *name = tc_arena_intern(reader->log->arena, copy);
    if (reader->log->files->len < TC_MAX_LOG_FILES && g_hash_table_add(reader->files, (gpointer)name))
        g_ptr_array_add(reader->log->files, (gpointer)name);
    return name;
}

/* TeX shows what it inputs in parentheses, and pdfTeX its maps, vectors and fonts in braces and angles. */
static void follow_files(Reader *reader)
{
    GArray *openings = reader->openings;
    for (const char *at = strpbrk(reader->lines->text->str, "(){<"); at; at = strpbrk(at, "(){<")) {
        const char sign = *at++;
        if (sign == ')') {
            g_array_set_size(openings, openings->len - (openings->len > 0));
            continue;
        }
        at += *at == '"';
        const gsize length = measure_name(at);
        const Opening opening = {length > 0 ? note_file(reader, at, length) : NULL, 0};
        at += length;
        if (sign == '(')
            g_array_append_val(openings, opening);
        if (sign == '<' && opening.file && g_str_has_suffix(opening.file, "pk")) {
            g_autoptr(GString) text = g_string_new(NULL);
            g_string_printf(text, "<%s>", opening.file);
            add_message(reader, text, TC_LOG_NOTE, (TcLogPlace){.span = reader->lines->span});
        }
    }
}

/* The report of a bad box quotes its text, and ends with an empty line. */
static void skip_box(TcLogLines *lines)
{
    for (guint count = 0; count < MAX_BOX_LINES && tc_log_lines_next(lines) && lines->text->len > 0;
         count++) {
        if (tc_log_starts_message(lines->text->str)) {
            tc_log_lines_back(lines);
            return;
        }
    }
}

static void read_line(Reader *reader)
{
    const char *line = reader->lines->text->str;
    const gsize prefix = *line == '(' ? 0 : tc_log_error_prefix(line);
    if (g_str_has_prefix(line, "Output written on ") || g_str_has_prefix(line, "No pages of output") ||
        strstr(line, "==> Fatal error") || strstr(line, "\\pdfdraftmode enabled, not changing"))
        reader->log->finished = TRUE;
    else if (g_str_has_prefix(line, "Overfull \\") || g_str_has_prefix(line, "Underfull \\"))
        skip_box(reader->lines);
    else if (tc_log_starts_message(line))
        read_message(reader, 0);
    else if (prefix > 0)
        read_message(reader, prefix);
    else if (!*line)
        current_file(reader);
    else
        follow_files(reader);
}

static const char *find_engine(TcLog *log)
{
    static const char lead[] = "This is ";
    TcSource *source = log->source;
    g_autofree char *banner =
        tc_span_text((TcSpan){source, source->text_start, tc_source_line_end(source, source->text_start)});
    if (!g_str_has_prefix(banner, lead))
        return NULL;
    banner[strlen(lead) + strcspn(banner + strlen(lead), ", ")] = '\0';
    return strstr(banner, "TeX") ? tc_arena_intern(log->arena, banner + strlen(lead)) : NULL;
}

static void free_entry(gpointer data)
{
    const TcLogEntry *entry = data;
    g_array_unref(entry->places);
}

TcLog *tc_log_read(TcSource *source, GCancellable *cancellable, TcDiagnostics *diagnostics)
{
    TcLog *log = g_new(TcLog, 1);
    *log = (TcLog){.source = tc_source_ref(source),
                   .entries = g_ptr_array_new_with_free_func(free_entry),
                   .files = g_ptr_array_new(),
                   .families = g_ptr_array_new(),
                   .arena = tc_arena_new()};
    if (!tc_diagnostics_check_encoding(diagnostics, source))
        return log;
    log->engine = find_engine(log);
    log->unicode =
        log->engine && (g_str_has_prefix(log->engine, "Xe") || g_str_has_prefix(log->engine, "Lua"));

    g_auto(TcLogLines) lines;
    tc_log_lines_init(&lines, source, log->engine);
    g_autoptr(TcLogPatterns) patterns = tc_log_patterns_new();
    g_autoptr(GArray) openings = g_array_new(FALSE, FALSE, sizeof(Opening));
    g_autoptr(GHashTable) by_text = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) files = g_hash_table_new(NULL, NULL);
    Reader reader = {log, diagnostics, &lines, patterns, openings, by_text, by_key, files, NULL};
    while (!g_cancellable_is_cancelled(cancellable) && tc_log_lines_next(&lines))
        read_line(&reader);

    const TcSpan start = {source, source->text_start, source->text_start};
    if (!log->engine && log->entries->len == 0)
        tc_diagnostics_add(diagnostics, TC_ERROR, "not-a-log", start,
                           _("this is no log of TeX, which would begin like \"This is pdfTeX\""));
    else if (log->engine && !log->finished)
        tc_diagnostics_add(diagnostics, TC_WARNING, "unfinished-log",
                           (TcSpan){source, source->text_end, source->text_end},
                           _("the log breaks off here: TeX is still running, or was stopped"));
    return log;
}

void tc_log_free(TcLog *log)
{
    g_ptr_array_unref(log->entries);
    g_ptr_array_unref(log->files);
    g_ptr_array_unref(log->families);
    tc_arena_free(log->arena);
    tc_source_unref(log->source);
    g_free(log);
}

const TcLogFamily *tc_log_family(const TcLog *log, const char *encoding, const char *family)
{
    g_autofree char *name = g_strjoin("/", encoding, family, NULL);
    for (guint index = 0; index < log->families->len; index++) {
        const TcLogFamily *known = g_ptr_array_index(log->families, index);
        if (g_str_equal(known->name, name))
            return known;
    }
    return NULL;
}
