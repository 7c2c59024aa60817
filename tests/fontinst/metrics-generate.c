/* Random text from patterns. In a pattern, @ and a letter stand for a choice from one of the lists. */
#include "fontinst/metrics-generate.h"

/* clang-format off */
static const char *const sure_glyphs[] = {"a", "b", "c", "d", NULL};
static const char *const any_glyphs[] = {"a", "b", "c", "d", "e", "f", "g", "h", NULL};
static const char *const spare_glyphs[] = {"e", "f", "g", "h", NULL};
static const char *const factors[] = {"1000", "500", "850", "1001", "333", NULL};
static const char *const numbers[] = {
    "0", "@i", "@i", "\\int{u}", "\\width{@g}", "\\height{@g}", "\\depth{@g}", "\\italic{@g}",
    "\\kerning{@a}{@a}", "-\\kerning{@g}{@g}", "\\half{\\sub{@i}{\\bbright{@g}}}", "\\bbbottom{@g}",
    "\\add{\\bbleft{@g}}{\\bbtop{@g}}", NULL};
static const char *const steps[] = {
    "\\glyph{@g}{@f}", "\\glyph{@g}{@f}", "\\movert{@n}", "\\moveup{@n}", "\\glyphrule{@n}{@n}",
    "\\resetwidth{@n}", "\\resetheight{@n}", "\\resetdepth{@n}", "\\resetitalic{@n}", "\\samesize{@a}",
    "\\resetwidth{\\glyphbboxright}", "\\glyphpcc{@g}{@n}{@n}", "\\glyphspecial{ps: \\glyphname}",
    "\\glyphwarning{rough}", "\\push @s \\resetint{u}{@i} @k @s \\pop", "\\movert{\\width{\\glyphname}}", NULL};
static const char *const kerns[] = {
    "\\setkern{@a}{@a}{@n}", "\\setkern{@g}{@g}{@n}", "\\setkern{@g}{@g}{@i}", "\\resetkern{@a}{@g}{@n}",
    "\\resetkern{@g}{@g}{@i}", "\\setleftkerning{@a}{@g}{@f}", "\\setrightkerning{@a}{@g}{@f}",
    "\\setleftrightkerning{@e}{@a}{@f}", NULL};
static const char *const statements_list[] = {
    "@k", "@k", "@k", "@k", "@k", "@k",
    "\\noleftkerning{@a}", "\\norightkerning{@a,@e}", "\\noleftrightkerning{@a}", "\\unsetkerns{@g,@e}{@g,@a}",
    "\\unsetglyph{@e}", "\\wide{@g}",
    "\\setglyph{@a} \\glyph{@g}{@f} @s @s \\endsetglyph",
    "\\ifisglyph{e}\\then \\resetglyph{e} @s \\glyph{e}{@f} \\endresetglyph \\Else \\setglyph{e} @s \\endsetglyph \\Fi",
    "\\resetglyph{@g} @s @s \\endresetglyph",
    "\\setrawglyph{@a}{other}{10pt}{7}{@i}{@i}{@i}{@i}",
    "\\setscaledrawglyph{@e}{other}{12pt}{@f}{9}{@i}{@n}{@i}{@i}",
    "\\setnotglyph{@a}{other}{10pt}{-1}{@i}{@i}{@i}{@i}",
    "\\setglyphbb{@g}{@i}{@i}{@i}{@i}", "\\resetglyphbb{@g}{@i}{@i}{@i}{@i}", "\\unsetglyphbb{@g}",
    "\\resetint{u}{@n}", "\\resetint{rawscale}{850}", "\\unsetint{rawscale}",
    "\\offcommand\\setkern", "\\oncommand\\setkern", "\\oncommand\\setkern",
    "\\ifiskern{@g}{@a}\\then @k \\Else @k \\Fi", "\\ifareglyphs{@a,@e}\\then @k \\Fi",
    "\\ifoption{bold}\\then @k \\Fi", "\\begingroup @t @t \\endgroup",
    "\\foreach(s){@g,@a}\\setkern{\\str{s}}{@g}{@i}\\endfor(s)", NULL};
static const char *const fractions[] = {"", ".25", ".499", ".5", ".5004", ".501", ".75", ".99999", NULL};
/* clang-format on */

static void write_pattern(GRand *random, const char *pattern, GString *out)
{
    static const char keys[] = "gaefnsktr";
    static const char *const *const lists[] = {sure_glyphs, any_glyphs, spare_glyphs,    factors,  numbers,
                                               steps,       kerns,      statements_list, fractions};
    for (; *pattern; pattern++) {
        if (*pattern != '@') {
            g_string_append_c(out, *pattern);
        } else if (*++pattern == 'i') {
            g_string_append_printf(out, "%d", g_rand_int_range(random, -80, 400));
        } else {
            const char *const *list = lists[strchr(keys, *pattern) - keys];
            write_pattern(random, list[g_rand_int_range(random, 0, (int)g_strv_length((char **)list))], out);
        }
    }
}

const char *tc_generate_metrics_start(void)
{
    return "\\setrawglyph{a}{start}{10pt}{97}{500}{450}{10}{0}\\setrawglyph{b}{start}{10pt}{98}{555}{690}{0}{5}\n"
           "\\setrawglyph{c}{start}{10pt}{99}{444}{450}{-5}{25}\\setrawglyph{d}{start}{10pt}{100}{7}{1}{201}{0}\n"
           "\\setkern{a}{b}{-35}\\setkern{b}{b}{15}\\setkern{c}{a}{-1}\\setint{u}{20}\n"
           "\\setcommand\\wide#1{\\setglyph{#1wide}\\movert{\\int{u}}\\glyph{#1}{1000}\\endsetglyph}";
}

char *tc_generate_metrics(GRand *random, guint statements)
{
    GString *out = g_string_new(NULL);
    for (guint index = 0; index < statements; index++)
        write_pattern(random, "@t\n", out);
    return g_string_free(out, FALSE);
}

char *tc_generate_afm(GRand *random)
{
    GString *out = g_string_new(NULL);
    g_string_printf(out, "StartFontMetrics 2.0\nFontName Made\nItalicAngle %d",
                    g_rand_int_range(random, -45, 20));
    write_pattern(
        random,
        "@r\nIsFixedPitch true\nXHeight @i@r\nFontBBox @i @i@r @i @i@r\nStartCharMetrics 4\n"
        "C 97 ; WX @i@r ; N a ; B @i@r @i@r @i@r @i@r ;\nC 98 ; WX @i@r ; N b ; B @i @i@r @i@r @i ;\n"
        "C -1 ; WX @i@r ; N c ; B @i @i @i@r @i ;\nC 0 ; WX @i ; N .notdef ;\nEndCharMetrics\n"
        "StartKernPairs 4\nKPX a b @i@r\nKPX b a 0@r\nKP b c -0@r 7\nKPX .notdef a 9\nEndKernPairs\n"
        "StartComposites 2\nCC c 2 ; PCC a 0 0 ; PCC b @i@r @i@r ;\nCC d 1 ; PCC c @i @i ;\n"
        "EndComposites\nEndFontMetrics\n",
        out);
    return g_string_free(out, FALSE);
}
