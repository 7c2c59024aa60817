/* The enctex command: standard input through encTeX's tables, piece by piece. */
#include "cli.h"

#include "base/text.h"
#include "enctex/decoder.h"
#include "enctex/notation.h"
#include "enctex/write.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

#define JSON_NEXT_LINE ",\n["

enum {
    BLOCK = 64 << 10,
    SHORT_PIECE = 16,
    /* JSON's last comma and the opening of a line may have to be taken back. */
    HELD_BACK = sizeof JSON_NEXT_LINE - 1,
    MOST_COMPLAINTS = 100,
};

/* The text for one token or byte. A short one is copied whole, which takes a single instruction. */
typedef struct {
    char start[SHORT_PIECE];
    gsize length;
    char *whole;
} Piece;

typedef struct {
    TcCli *cli;
    Piece *pieces;
    gsize piece_count;
    TcDecoded line_end; /* the number of that piece */
    guint complaints;
    gsize used;
    char text[BLOCK + SHORT_PIECE];
} Printer;

static Printer *printer_new(TcCli *cli, gsize piece_count, TcDecoded line_end)
{
    Printer *printer = g_new0(Printer, 1);
    printer->cli = cli;
    printer->pieces = g_new0(Piece, piece_count);
    printer->piece_count = piece_count;
    printer->line_end = line_end;
    return printer;
}

static void printer_free(Printer *printer)
{
    for (gsize index = 0; index < printer->piece_count; index++)
        g_free(printer->pieces[index].whole);
    g_free(printer->pieces);
    g_free(printer);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Printer, printer_free)

/* Takes over `text`. */
static void set_piece(Printer *printer, gsize number, GString *text)
{
    Piece *piece = &printer->pieces[number];
    piece->length = text->len;
    memcpy(piece->start, text->str, MIN(text->len, SHORT_PIECE));
    piece->whole = g_string_free(text, FALSE);
}

/* A failure shows in ferror. */
static void flush(Printer *printer, gsize held_back)
{
    const gsize kept = MIN(held_back, printer->used);
    (void)fwrite(printer->text, 1, printer->used - kept, stdout);
    (void)fflush(stdout);
    memmove(printer->text, printer->text + printer->used - kept, kept);
    printer->used = kept;
}

static void put(Printer *printer, const char *text, gsize length)
{
    for (gsize at = 0; at < length; at++) {
        if (printer->used >= BLOCK)
            flush(printer, HELD_BACK);
        printer->text[printer->used++] = text[at];
    }
}

static void put_text(Printer *printer, const char *text)
{
    put(printer, text, strlen(text));
}

static void end_line(Printer *printer)
{
    if (printer->cli->json)
        printer->used -= printer->text[printer->used - 1] == ',';
    put_text(printer, printer->cli->json ? "]" JSON_NEXT_LINE : "\n");
}

static void print_pieces(void *context, const TcDecoded *numbers, gsize count)
{
    Printer *printer = context;
    const Piece *pieces = printer->pieces;
    gsize used = printer->used;
    for (const TcDecoded *end = numbers + count; numbers < end; numbers++) {
        const Piece *piece = &pieces[*numbers];
        const gsize length = piece->length;
        /* The end of a line has no text. */
        if (length > 0 && length <= SHORT_PIECE && used <= BLOCK) {
            memcpy(printer->text + used, piece->start, SHORT_PIECE);
            used += length;
            continue;
        }
        printer->used = used;
        if (*numbers == printer->line_end)
            end_line(printer);
        else
            put(printer, piece->whole, length);
        used = printer->used;
    }
    printer->used = used;
}

static void begin_output(Printer *printer)
{
    if (printer->cli->json)
        put_text(printer, "{\"lines\":[[");
    printer->cli->json_begun = printer->cli->json != NULL;
}

static void end_output(Printer *printer)
{
    if (printer->cli->json) {
        printer->used -= printer->text[printer->used - 2] == '\n' ? strlen(JSON_NEXT_LINE) : 1;
        put_text(printer, "],");
    }
    flush(printer, 0);
}

static GString *spell_for_json(const TcTableToken *token)
{
    GString *text = g_string_new(NULL);
    if (!token->name) {
        g_string_printf(text, "{\"char\":%d%s},", token->code, token->active ? ",\"active\":true" : "");
        return text;
    }
    /* A name is bytes, and each becomes the character of its number. */
    const char *name = token->name[1] ? token->name : "\\csname\\endcsname";
    g_autofree char *characters = tc_mapping_decode(TC_MAPPING_LATIN1, name, strlen(name));
    tc_json_quote(characters, g_string_assign(text, "{\"cs\":"));
    g_string_append(text, "},");
    return text;
}

static GString *spell_for_people(const TcTableToken *token)
{
    const gboolean is_command = !tc_table_token_is_character(token);
    GString *text = g_string_new(is_command ? "⟨" : "");
    if (!token->name)
        g_string_append(text, tc_caret_form(token->code).text);
    for (const char *at = token->name; at && *at; at++)
        g_string_append(text, tc_caret_form((guchar)*at).text);
    return g_string_append(text, is_command ? "⟩" : "");
}

static gboolean complain(void *context, const TcUndecoded *problem)
{
    Printer *printer = context;
    const gboolean enough = printer->complaints++ == MOST_COMPLAINTS;
    const TcDiagnostic diagnostic = {
        .severity = TC_WARNING,
        .code = enough ? "too-many" : "undecoded",
        .message =
            (char *)(enough ? _("further problems of this severity are not listed") : problem->message)};
    tc_cli_report_stream(printer->cli, &diagnostic, problem->line, problem->column);
    return !enough;
}

/* Gives 0 at the end, and when nobody takes the output any more. */
static gssize read_block(Printer *printer, guchar block[BLOCK])
{
    flush(printer, printer->cli->json ? HELD_BACK : 0);
    gssize length = 0;
    do
        length = ferror(stdout) ? 0 : read(STDIN_FILENO, block, BLOCK);
    while (length < 0 && errno == EINTR);
    if (length < 0)
        tc_cli_fail(printer->cli, "io", _("cannot read standard input: %s"), g_strerror(errno));
    return length;
}

static gboolean decode(TcCli *cli, const TcByteTable *table)
{
    GString *(*spell)(const TcTableToken *) = cli->json ? spell_for_json : spell_for_people;
    g_autoptr(Printer) printer = printer_new(cli, TC_DECODED_RULE + table->rules->len, TC_DECODED_LINE_END);
    for (int code = 0; code < TC_SLOT_COUNT; code++)
        set_piece(printer, (gsize)code, spell(&(TcTableToken){.code = (guchar)code}));
    for (guint index = 0; index < table->rules->len; index++) {
        const TcRule *rule = g_ptr_array_index(table->rules, index);
        if (tc_rule_reads(rule))
            set_piece(printer, TC_DECODED_RULE + index, spell(&rule->token));
    }

    g_autoptr(TcDecoder) decoder = tc_decoder_new(table, (TcDecoderSink){printer, print_pieces, complain});
    g_autofree guchar *block = g_malloc(BLOCK);
    gssize length = 0;
    begin_output(printer);
    while ((length = read_block(printer, block)) > 0)
        tc_decoder_feed(decoder, block, (gsize)length);
    tc_decoder_finish(decoder);
    end_output(printer);
    return length == 0;
}

static GString *spell_written(const TcByteTable *table, guchar code, gboolean json)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    GString *text = g_string_new(NULL);
    tc_byte_table_write(table, &(TcTableToken){.code = code}, TC_WRITE_CHARACTERS, bytes);
    for (guint at = 0; at < bytes->len; at++)
        g_string_append_printf(text, json ? "%d," : "%c", bytes->data[at]);
    return text;
}

static gboolean encode(TcCli *cli, const TcByteTable *table)
{
    g_autoptr(Printer) printer = printer_new(cli, TC_SLOT_COUNT, '\n');
    for (int code = 0; code < TC_SLOT_COUNT; code++)
        if (code != '\n')
            set_piece(printer, (gsize)code, spell_written(table, (guchar)code, cli->json != NULL));

    g_autofree guchar *block = g_malloc(BLOCK);
    g_autofree TcDecoded *codes = g_new(TcDecoded, BLOCK);
    gboolean within_line = FALSE;
    gssize length = 0;
    begin_output(printer);
    while ((length = read_block(printer, block)) > 0) {
        for (gssize at = 0; at < length; at++)
            codes[at] = block[at];
        print_pieces(printer, codes, (gsize)length);
        within_line = block[length - 1] != '\n';
    }
    if (within_line)
        end_line(printer);
    end_output(printer);
    return length == 0;
}

TcExit tc_cli_enctex(TcCli *cli, char **words)
{
    if (!words[0] || cli->decode == cli->encode)
        return tc_cli_fail(cli, "usage",
                           _("enctex takes one or more tables, and either --decode or --encode"));
    g_autoptr(GPtrArray) sources = tc_source_array_new();
    for (; *words; words++) {
        g_autoptr(GError) error = NULL;
        TcSource *source = tc_lookup_load(cli->options.lookup, *words, NULL, &error);
        if (!source)
            return tc_cli_fail_io(cli, error);
        g_ptr_array_add(sources, source);
    }

    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcByteTable) table =
        tc_byte_table_read((TcSource **)sources->pdata, sources->len, &cli->options, diagnostics);
    tc_cli_report(cli, diagnostics);
    if (!(cli->decode ? decode : encode)(cli, table))
        return TC_EXIT_FAILED;
    return tc_diagnostics_count(diagnostics, TC_ERROR) ? TC_EXIT_BAD_INPUT : TC_EXIT_DONE;
}
