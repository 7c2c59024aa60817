#include "fontinst/generate.h"

#include "font/ligature.h"
#include "fontinst/probe.h"

#define PICK(writer, list) ((list)[roll(writer, G_N_ELEMENTS(list))])

typedef struct {
    GRand *random;
    GString *out;
} Writer;

static int roll(const Writer *writer, int sides)
{
    return g_rand_int_range(writer->random, 0, sides);
}

static void put(const Writer *writer, const char *text)
{
    g_string_append(writer->out, text);
}

static void write_name(const Writer *writer)
{
    static const char *const names[] = {
        "{p}", "{q.alt}", "{r_s}", "{\\case{T}{t}}", "{\\tail{x}}", "{y\\str{s}}", "{z\\strint{u}}",
    };
    put(writer, PICK(writer, names));
}

/* Operands stay small enough for two levels of products. */
static void write_number(const Writer *writer, int depth)
{
    static const char *const atoms[] = {"\\int{u}", "'17", "\"2F", "`A", "-7"};
    static const char *const unary[] = {"\\neg", "\\half", "\\otherhalf"};
    static const char *const binary[] = {"\\add", "\\sub", "\\mul", "\\scale", "\\max", "\\min"};
    const int form = depth > 0 ? roll(writer, 6) : roll(writer, 2);
    put(writer, "{");
    if (form == 0) {
        put(writer, PICK(writer, atoms));
    } else if (form == 1) {
        g_string_append_printf(writer->out, "%d", roll(writer, 199) - 99);
    } else {
        put(writer, form == 2 ? PICK(writer, unary) : form == 3 ? "\\div" : PICK(writer, binary));
        write_number(writer, depth - 1);
        if (form == 3)
            put(writer, roll(writer, 2) ? "{3}" : "{-4}");
        else if (form > 3)
            write_number(writer, depth - 1);
    }
    put(writer, "}");
}

static void write_slot(const Writer *writer)
{
    static const char *const extras[] = {
        "",
        "",
        "  \\comment{Not a \\setslot{slot}, 5\\% sure.}\n",
        "  \\nextlarger{p}\n",
        "  \\varchar\\vartop{p}\\varrep{\\tail{q}}\\endvarchar\n",
    };
    const char *extra = PICK(writer, extras);
    put(writer, "\\setslot");
    write_name(writer);
    put(writer, roll(writer, 4) ? "\n" : "");
    for (int count = roll(writer, 3); count > 0; count--) {
        g_string_append_printf(writer->out, "  \\ligature{%s}",
                               tc_ligature_kind(roll(writer, TC_LIGATURE_KINDS))->name);
        write_name(writer);
        write_name(writer);
        put(writer, "\n");
    }
    put(writer, extra);
    put(writer, roll(writer, 5) ? "\\endsetslot\n" : "\\endsetslot % a remark\n");
}

static void write_branch(const Writer *writer)
{
    static const char *const tests[] = {"\\ifisint{v}", "\\ifisstr{w}", "\\ifiscommand\\tail",
                                        "\\ifisglyph{p}"};
    static const char *const relations[] = {"<", "=", ">"};
    if (roll(writer, 2)) {
        put(writer, PICK(writer, tests));
    } else {
        put(writer, "\\ifnumber");
        write_number(writer, 1);
        put(writer, PICK(writer, relations));
        write_number(writer, 1);
    }
    put(writer, "\\then\n");
    write_slot(writer);
    put(writer, roll(writer, 2) ? "\\Else\n" : "\\else\n");
    if (roll(writer, 2))
        write_slot(writer);
    else
        put(writer, "\\skipslots{1}\n");
    put(writer, "\\Fi\n");
}

static void write_assignment(const Writer *writer)
{
    static const char *const starts[] = {"\\setint{v}", "\\resetint{v}", "\\resetint{w}"};
    put(writer, PICK(writer, starts));
    write_number(writer, 2);
    put(writer, "\n");
}

static void write_block(const Writer *writer, guint index)
{
    static const char *const others[] = {
        "\\skipslots{2}\n",
        "\\skipslots{\\add{1}{1}}\n",
        "\\twins{m}\n",
        "\\for(k){3}{1}{-2}\\setslot{n\\strint{k}}\\endsetslot\\endfor(k)\n",
        "\\foreach(s){e,o}\\setslot{\\str{s}grave}\\endsetslot\\endfor(s)\n",
        "\\resetcommand\\case#1#2{#1small}\n",
        "\\unsetint{v}\\setfontdimen{2}{w}\n",
        "\\begincomment } \\setslot{hidden} \\endcomment\n",
    };
    const int form = roll(writer, 10);
    /* No block takes more than two slots, so this never jumps backwards. */
    if (form == 0)
        g_string_append_printf(writer->out, "\\nextslot{%u}\n", 3 * index + 1);
    if (form < 5)
        write_slot(writer);
    else if (form == 5)
        write_assignment(writer);
    else if (form == 6)
        write_branch(writer);
    else
        put(writer, PICK(writer, others));
    put(writer, roll(writer, 3) ? "\n" : "");
}

char *tc_generate_encoding(GRand *random, guint blocks)
{
    g_autoptr(GString) body = g_string_new(
        "\\setint{u}{12}\\setstr{s}{.sc}\n\\setcommand\\case#1#2{#2}\\setcommand\\tail#1{#1.end}\n"
        "\\setcommand\\twins#1{\\setslot{#1}\\endsetslot\\setslot{#1#1}\\endsetslot}\n");
    const Writer writer = {random, body};
    if (roll(&writer, 2))
        put(&writer, "\\setleftboundary{start}\\ligature{/LIG}{p}{r_s}\\endsetleftboundary\n");
    for (guint index = 0; index < blocks; index++)
        write_block(&writer, index);
    if (roll(&writer, 2))
        put(&writer, roll(&writer, 2) ? "\\setrightboundary{end}\n"
                                      : "\\setslot{end}\\makerightboundary{end}\\endsetslot\n");
    return tc_probe_wrap(body->str);
}
