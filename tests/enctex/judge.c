#include "enctex/judge.h"

#include "enctex/decoder.h"
#include "enctex/write.h"

/* A table changes how TeX reads, so all that runs after it is defined before it. */
static const char format[] =
    "\\input plain \\newread\\jIn \\newwrite\\jOut \\newcount\\jN \\newtoks\\jCodes \\newtoks\\jLine\n"
    "{\\catcode0=12 \\global\\jCodes{^^@}}\n"
    "\\def\\jFrom#1#2{\\jN=#1 \\def\\jBody{#2}\\jStep}\n"
    "\\def\\jStep{\\jBody \\advance\\jN1 \\ifnum\\jN<256 \\expandafter\\jStep\\fi}\n"
    "\\jFrom1{{\\lccode`?=\\jN \\lowercase{\\global\\jCodes\\expandafter{\\the\\jCodes?}}}}\n"
    "\\def\\jOpen#1{\\newlinechar=-1 \\immediate\\openout\\jOut=#1 }\\def\\jClose{\\immediate\\closeout\\jOut}\n"
    "\\def\\jSay{\\immediate\\write\\jOut}\\def\\jStop{\\jStop}\n"
    "\\def\\jNumbers#1{\\ifx\\jStop#1\\else \\number`#1.\\expandafter\\jNumbers\\fi}\n"
    "\\def\\jTokens#1{\\ifx\\jStop#1\\else\n"
    "  \\if\\space\\string#1\\number32.\\else\\expandafter\\jNumbers\\string#1\\jStop\\fi\n"
    "  \\space\\expandafter\\jTokens\\fi}\n"
    "\\def\\jRead#1{\\jFrom0{\\catcode\\jN=12 }\\mubytein=1 \\openin\\jIn=input.bin \\def\\jBody{#1}\\jNext}\n"
    "\\def\\jNext{\\read\\jIn to\\jText \\ifeof\\jIn\\else \\jBody\\expandafter\\jNext\\fi}\n"
    "\\def\\jAgree{\\edef\\jValues{\\the\\mubytein,\\the\\mubyteout,\\the\\mubytelog,\\the\\specialout;}%\n"
    "  \\jFrom0{\\edef\\jValues{\\jValues\\the\\xordcode\\jN,\\the\\xchrcode\\jN,\\the\\xprncode\\jN;}}%\n"
    "  \\mubyteout=1 \\jOpen{codes.out}\\jSay{\\the\\jCodes}\\jClose\n"
    "  \\mubyteout=0 \\jFrom0{\\xchrcode\\jN=\\jN}\\jOpen{values.out}\\jSay{\\jValues}\\jClose\n"
    "  \\jOpen{tokens.out}\\jRead{\\jSay{\\expandafter\\jTokens\\jText\\jStop}}\\jClose \\end}\n"
    "{\\catcode13=12 \\gdef\\jChop#1^^0d\\jStop{\\jLine{#1}}}\n"
    "\\def\\jEcho#1{\\mubyteout=#1 \\jOpen{echo.out}%\n"
    "  \\jRead{\\expandafter\\jChop\\jText\\jStop \\jSay{\\the\\jLine}}\\jClose \\end}\n"
    "\\dump\n";

static void run_tex(TcScratch *judge, const char *const *arguments)
{
    g_autofree char *output = NULL;
    if (tc_scratch_run(judge, arguments, &output, NULL) != 0)
        g_error("TeX failed in %s: %s", judge->path, output);
}

TcScratch *tc_judge_new(void)
{
    TcScratch *judge = tc_scratch_new();
    tc_scratch_write(judge, "judge.tex", format);
    run_tex(judge, (const char *[]){"tex", "-ini", "-enc", "-halt-on-error", "judge.tex", NULL});
    return judge;
}

static void run_job(TcScratch *judge, TcSource *source, GBytes *input, const char *command)
{
    const gboolean is_tcx = g_str_has_suffix(source->name, ".tcx");
    g_autofree char *job =
        g_strdup_printf("\\def\\jJob{%s%s}\\jJob\n", is_tcx ? "" : "\\input subject ", command);
    tc_scratch_write_bytes(judge, is_tcx ? "subject.tcx" : "subject.tex", source->data, source->size);
    tc_scratch_write_bytes(judge, "input.bin", g_bytes_get_data(input, NULL), g_bytes_get_size(input));
    tc_scratch_write(judge, "job.tex", job);
    run_tex(judge, (const char *[]){"tex", "-ini", "-enc", is_tcx ? "-translate-file=./subject.tcx" : "-enc",
                                    "-halt-on-error", "&./judge", "job.tex", NULL});
}

static GBytes *read_bytes(TcScratch *judge, const char *name)
{
    g_autoptr(TcSource) source = tc_source_load(tc_scratch_path(judge, name), NULL);
    g_assert_nonnull(source);
    return g_bytes_ref(source->bytes);
}

GBytes *tc_judge_echo(TcScratch *judge, TcSource *source, GBytes *input, int mubyteout)
{
    g_autofree char *command = g_strdup_printf("\\jEcho{%d}", mubyteout);
    run_job(judge, source, input, command);
    return read_bytes(judge, "echo.out");
}

static char *list_values(const TcByteTable *table)
{
    GString *text = g_string_new(NULL);
    for (TcSwitch which = 0; which < TC_SWITCH_COUNT; which++)
        g_string_append_printf(text, "%d%c", table->switches[which], which == TC_SPECIAL_OUT ? ';' : ',');
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        g_string_append_printf(text, "%d,%d,%d;", table->codes[TC_XORD][number],
                               table->codes[TC_XCHR][number], table->codes[TC_XPRN][number]);
    return g_string_free(g_string_append_c(text, '\n'), FALSE);
}

static GBytes *write_codes(const TcByteTable *table)
{
    GByteArray *bytes = g_byte_array_new();
    for (int code = 0; code < TC_SLOT_COUNT; code++)
        tc_byte_table_write(table, &(TcTableToken){.code = (guchar)code}, TC_WRITE_CHARACTERS, bytes);
    return g_byte_array_free_to_bytes(g_byte_array_append(bytes, (const guchar *)"\n", 1));
}

TcByteTable *tc_test_read_table(TcSource *source, TcDiagnostics *diagnostics)
{
    g_autoptr(TcDiagnostics) own = tc_diagnostics_new();
    TcByteTable *table = tc_byte_table_read(&source, 1, tc_test_options(), diagnostics ? diagnostics : own);
    if (tc_diagnostics_count(own, TC_ERROR) > 0)
        tc_assert_diagnostics(own, "");
    return table;
}

static void assert_same_lines(const char *ours, const char *theirs, const TcSource *source)
{
    g_auto(GStrv) our_lines = g_strsplit(ours, "\n", -1);
    g_auto(GStrv) their_lines = g_strsplit(theirs, "\n", -1);
    if (!g_str_equal(ours, theirs))
        g_printerr("%s:\n%.*s\n", source->name, (int)source->size, source->data);
    for (guint line = 0; line == 0 || our_lines[line - 1]; line++)
        g_assert_cmpstr(our_lines[line], ==, their_lines[line]);
}

void tc_judge_agree(TcScratch *judge, TcSource *source, GBytes *input)
{
    g_autoptr(TcByteTable) table = tc_test_read_table(source, NULL);
    run_job(judge, source, input, "\\jAgree");
    g_autofree char *our_values = list_values(table);
    g_autofree char *their_values = tc_scratch_read(judge, "values.out");
    g_autofree char *our_tokens = tc_test_decode(table, input, G_MAXSIZE);
    g_autofree char *their_tokens = tc_scratch_read(judge, "tokens.out");
    g_autoptr(GBytes) our_codes = write_codes(table);
    g_autoptr(GBytes) their_codes = read_bytes(judge, "codes.out");
    assert_same_lines(our_values, their_values, source);
    assert_same_lines(our_tokens, their_tokens, source);
    if (!g_bytes_equal(our_codes, their_codes))
        g_error("TeX writes other bytes after %s:\n%.*s", source->name, (int)source->size, source->data);
}

TcByteTable *tc_test_table(const char *name, const char *text, TcDiagnostics *diagnostics)
{
    g_autoptr(TcSource) source = tc_source_new_from_text(name, text);
    return tc_test_read_table(source, diagnostics);
}

typedef struct {
    const TcByteTable *table;
    GString *text;
} Listing;

static void list_tokens(void *context, const TcDecoded *tokens, gsize count)
{
    const Listing *listing = context;
    for (const TcDecoded *token = tokens; token < tokens + count; token++) {
        const TcRule *rule = *token >= TC_DECODED_RULE
                                 ? g_ptr_array_index(listing->table->rules, *token - TC_DECODED_RULE)
                                 : NULL;
        for (const char *at = rule ? rule->token.name : NULL; at && *at; at++)
            g_string_append_printf(listing->text, "%d.", (guchar)*at);
        if (*token != TC_DECODED_LINE_END && !(rule && rule->token.name))
            g_string_append_printf(listing->text, "%u.", rule ? rule->token.code : *token);
        g_string_append_c(listing->text, *token == TC_DECODED_LINE_END ? '\n' : ' ');
    }
}

char *tc_test_decode(const TcByteTable *table, GBytes *input, gsize piece)
{
    Listing listing = {table, g_string_new(NULL)};
    g_autoptr(TcDecoder) decoder = tc_decoder_new(table, (TcDecoderSink){&listing, list_tokens, NULL});
    gsize size = 0;
    const guchar *bytes = g_bytes_get_data(input, &size);
    for (gsize at = 0; at < size; at += MIN(piece, size - at))
        tc_decoder_feed(decoder, bytes + at, MIN(piece, size - at));
    tc_decoder_finish(decoder);
    return g_string_free(listing.text, FALSE);
}
