#include "tex/grammar.h"

#include <string.h>

enum { MAX_CHOICES = 24, MAX_DEPTH = 7 };

/* [name] stands for any choice of that rule. The first choice must lead to an end. */
typedef struct {
    const char *name;
    const char *choices[MAX_CHOICES];
} Rule;

static const Rule tex_rules[] = {
    /* Characters and words */
    {"digit", {"1", "0", "2", "3", "4", "5", "6", "7", "8", "9"}},
    {"letter", {"a", "b", "c", "x", "Q", "Z"}},
    {"mark", {"!", "?", "*", "/", "(", "=", "+", "^^2a", "^^7a", "^^!"}},
    {"ab", {"a", "b", "[ab][ab]", "a[ab]", "{[ab]}"}},
    {"blank", {"", " ", "", "\\space "}},
    {"word",
     {"[letter]", "[digit]", "[mark]", "[word][word]", "[word] [word]", "\\number[int]",
      "\\romannumeral[small] ", "\\the[dimreg]", "[if][word]\\else [word]\\fi ", "\\string[cs]"}},
    {"cs", {"\\relax ", "\\ma ",  "\\mb ",     "\\fixed ",  "\\ca ",        "\\da ",        "\\sa ",
            "\\ta ",    "\\cc ",  "\\mc ",     "\\alias ",  "\\nothing ",   "\\count ",     "\\def ",
            "\\&",      "\\^^41", "\\a^^62c ", "\\bgroup ", "\\endcsname ", "\\tolerance ", "\\hbox "}},
    {"token", {"[letter]", "[cs]", "[digit]", "[mark]", "$", "&", "_"}},
    {"raw",
     {"[token]", "[raw][raw]", "[raw] [raw]", "{[raw]}", "{}", "[raw]\n  [raw]", "[raw]%[token]}\n[token]"}},
    /* Text that may be expanded */
    {"text",
     {"[word]",
      "[text][text]",
      "{[text]}",
      "\\ma ",
      "\\mb ",
      "\\the\\ta ",
      "\\the[skipreg]",
      "\\meaning[token]",
      "\\noexpand\\fixed ",
      "\\relax ",
      "\\cc ",
      "\\csname n[word]\\endcsname ",
      "\\expandafter\\string\\csname [word]\\endcsname ",
      "\\swap{[text]}{[text]}",
      "\\expandafter\\swap\\expandafter{\\number[int]}{[text]}",
      "[if][text]\\fi ",
      "[if][text]\\else [text]\\fi ",
      "\\ifcase[small] [text]\\or [text]\\or [text]\\else [text]\\fi ",
      "\\ifcase[digit]\\or [text]\\fi ",
      "\\ifnum[digit]<[digit]\\else [text]\\fi ",
      "\\the[table]`\\[letter] ",
      "\\expandafter\\meaning\\noexpand[cs]"}},
    {"table", {"\\catcode", "\\lccode", "\\uccode", "\\sfcode"}},
    {"if",
     {"\\iftrue ", "\\iffalse ", "\\ifnum[int][relation][int]", "\\ifdim[dimen][relation][dimen]",
      "\\ifodd[int]", "\\ifx[token][token]", "\\if[plain][plain]", "\\ifcat[plain][plain]", "\\ifflag ",
      "\\ifvmode ", "\\ifmmode ", "\\ifeof3 ", "\\expandafter\\ifx\\csname n[letter]\\endcsname\\relax "}},
    {"plain",
     {" [letter]", "[digit]", "[mark]", "\\relax ", "\\cc ", "\\noexpand\\ma ", "\\noexpand^^7e", "\\bgroup ",
      "$"}},
    {"relation", {"<", "=", ">"}},
    /* Numbers, all far from overflow */
    {"sign", {"", "-", "", "+", "--", "- +"}},
    {"small", {"[digit]", "[digit][digit]", "-[digit]", "'1[octal]", "\"[hex]"}},
    {"octal", {"0", "3", "7"}},
    {"hex", {"A", "9", "F", "1C"}},
    {"int",
     {"[sign][small] ", "[sign][digit][digit][digit][digit] ", "[sign][intreg]", "`[letter] ",
      "`\\[letter]\\space ", "`\\% ", "[sign]\\cc ", "\\mc ", "\\number[int]\\space ",
      "\\catcode[digit][digit] "}},
    {"intreg", {"\\ca ", "\\count7 ", "\\count\\cc "}},
    {"factor",
     {"[digit]", "[digit].[digits]", ".[digits]", "[digit],[digit]", "[digit][digit].",
      "[digit].[digits][digits][digits]"}},
    {"digits", {"[digit]", "[digit][digits]", "[digit][digit][digits]", "99999", "00000762939453125"}},
    {"unit", {"pt", "sp", "in", "pc", "cm", "mm", "bp", "dd", "cc", "em", "ex", "PT", "truept", "true Cm"}},
    {"dimen",
     {"[sign][factor][blank][unit] ", "[sign][factor][unit] ", "[sign][dimreg]", "[sign].[digits][dimreg]",
      "[sign]\\cc [unit] ", "[sign][intreg]sp ", "[sign][skipreg]", "[sign].[digits][skipreg]"}},
    {"dimreg", {"\\da ", "\\dimen7 "}},
    {"flex",
     {"[dimen]", "[sign][factor]fil\\space ", "[sign][factor]fill\\space ", "[sign][factor]fil L l\\space ",
      "0fil\\space "}},
    {"glue",
     {"[dimen]", "[sign][skipreg]", "[sign][factor]pt plus[flex]", "[sign][factor]mm minus[flex]",
      "[factor]pt plus[flex]minus[flex]"}},
    {"skipreg", {"\\sa ", "\\skip7 "}},
    /* Statements */
    {"global", {"", "", "\\global", "\\global\\relax"}},
    {"prefix", {"[global]", "\\long", "\\long[global]"}},
    {"by", {" ", "by", " BY "}},
    {"assignment",
     {"[global][intreg]=[int]\\relax", "[global][dimreg][dimen]\\relax", "[global][skipreg]=[glue]\\relax",
      "[global]\\ta={[raw]}", "\\toks7=\\expandafter{\\the\\ta [raw]}\\ta\\toks7 ",
      "[prefix]\\def\\ma{[letter][mark] [digit]}", "[prefix]\\edef\\ma{[word]}",
      "\\xdef\\mb{[word]\\noexpand\\fixed}", "\\gdef\\mb{\\ma [letter]}", "[global]\\let\\alias=[value]",
      "\\let\\alias[cs]", "[global]\\chardef\\cc=[digit]\\relax",
      "[global]\\mathchardef\\mc\"[hex][hex]\\relax", "[global]\\flagtrue ", "\\flagfalse ",
      "\\escapechar=[escape]\\relax", "\\globaldefs=[sign]1 [assignment]\\globaldefs=0 ",
      "[global]\\uccode`[letter]=`[letter]\\relax", "\\lccode`[mark]=`[letter]\\relax"}},
    {"value", {" [letter]", "[cs]", "[mark]"}},
    {"escape", {"`\\\\", "-1", "`/", "256", "`\\\\"}},
    {"arithmetic",
     {"\\count9=[int]\\advance\\count9[by][int]\\multiply\\count9[by][int]\\divide\\count9 by[sign]1[digit] \\w{\\the\\count9}",
      "\\dimen9=[dimen]\\advance\\dimen9[by][dimen]\\divide\\dimen9 by[sign]2[digit] \\multiply\\dimen9[by][sign][digit] \\w{\\the\\dimen9,\\number\\dimen9}",
      "\\skip9=[glue]\\relax\\advance\\skip9[by][glue]\\relax\\w{\\the\\skip9}\\divide\\skip9 by[sign]7 \\multiply\\skip9 [sign]3 \\w{\\the\\skip9}",
      "\\count9=[dimreg]\\dimen9=\\count9 sp\\w{\\the\\count9,\\the\\dimen9}"}},
    {"argument",
     {"[letter]", "{[raw]}", "[argument][argument]", " [argument]", "{[raw].;}", "{{[letter]}}", ""}},
    {"body",
     {"\\ta{(#1)(#2)}", "\\ta{#2#1#2}", "\\ta{[raw]#1{#2}}",
      "\\def\\e##1{##1#1####}\\ta\\expandafter{\\meaning\\e#2}"}},
    {"call",
     {"\\def\\d#1#2{[body]}\\d [letter] {[raw]}", "\\def\\d#1.#2;{[body]}\\d [argument].[argument];",
      "\\def\\d(#1#2\\stop{[body]}\\d({[raw]}[argument]\\stop",
      "\\def\\d#1aab#2\\stop{[body]}\\d [ab][ab][ab]aab[ab]\\stop",
      "\\def\\d#1abab#2\\stop{[body]}\\d [ab][ab][ab]abab\\stop",
      "\\def\\d#1 #2\\par{[body]}\\d [letter][argument] [argument]\n\n",
      "\\long\\def\\d#1#2{[body]}\\d\\par{[raw]\\par}",
      "\\def\\d#1#2#{\\def\\e{#2#1}\\w{\\meaning\\e}\\ta}\\d [letter][letter][mark]{[raw]}",
      "\\def\\d#1#2#3#4#5#6#7#8#9{\\ta{#9#1#5}}\\d1234{[raw]}678[letter]"}},
    {"category", {"11", "12", "9", "10", "13", "14", "7", "3", "4", "8", "5"}},
    {"line",
     {":[letter]", "\\x:[letter] ", "[line][line]", " : ", "::Q", "::7a", "\\: ", "[letter]  ", "\\  ",
      "[line]\n[line]", "\n\n"}},
    {"statement",
     {"\\w{[text]}",
      "[assignment]",
      "[assignment]\\state",
      "[arithmetic]",
      "[call]\\w{\\meaning\\d\\the\\ta}",
      "[statement] [statement]",
      "{[statement] [statement]}\\state",
      "\\begingroup[statement]\\aftergroup\\state\\aftergroup\\note[statement]\\endgroup",
      "\\bgroup[statement]\\aftergroup\\note\\egroup",
      "[if][statement]\\else[statement]\\fi",
      "\\afterassignment\\note[assignment]",
      "\\edef\\e{[text]}\\w{\\meaning\\e}",
      "\\edef\\e#1{#1[text]##}\\w{\\meaning\\e}",
      "\\def\\e{[raw]}\\w{\\meaning\\e}",
      "\\uppercase{\\def\\e{[raw]}}\\w{\\meaning\\e}",
      "\\lowercase\\expandafter{\\expandafter\\w\\expandafter{\\string[cs][letter][mark]}}",
      "\\def\\e#1{\\w{\\meaning\\alias}}\\futurelet\\alias\\e[token]",
      "{\\count8=0 \\loop\\w{\\the\\count8 [text]}\\ifnum\\count8<[digit] \\advance\\count8 2 \\repeat}",
      "\\expandafter\\let\\csname n[letter]\\endcsname=[value]",
      "[lexing]"}},
    {"lexing",
     {"{\\catcode`\\:=[category]\\relax\n\\gdef\\e{[line]\n}}\\w{\\meaning\\e}",
      "{\\endlinechar=[ending]\\relax%\n\\gdef\\e{[line]\n[line]  \n}\\endlinechar=13 }%\n\\w{\\meaning\\e}",
      "{\\catcode`\\<=1 \\catcode`\\>=2 \\catcode`\\|=0 \\catcode`\\!=6 |gdef|e!1<!1<[letter]>!!>}\\w{\\meaning\\e}"}},
    {"ending", {"-1", "`*", "32", "`a", "300"}},
};

/* A rule with a name from above adds to its choices. */
static const Rule etex_rules[] = {
    {"text",
     {"\\unexpanded{[raw]}", "\\detokenize{[raw]}", "\\the\\numexpr[sum]\\relax ",
      "\\the\\dimexpr[length]\\relax ", "\\the\\glueexpr[spring]\\relax ", "\\the[part][glue]\\relax ",
      "\\guarded ", "\\expanded{[text]}", "\\unexpanded\\expandafter{\\ma}", "\\the\\currentgrouplevel ",
      "\\the\\currentiflevel ", "\\number\\numexpr[sum]\\relax "}},
    {"if",
     {"\\ifdefined[cs]", "\\ifcsname n[letter]\\endcsname ", "\\unless\\ifodd[int]",
      "\\unless\\ifx[token][token]", "\\ifnum\\pdfstrcmp{[word]}{[word]}[relation]0 "}},
    {"statement",
     {"\\protected[prefix]\\def\\guarded{[word]}\\w{\\meaning\\guarded}",
      "\\escapechar=92 \\scantokens{\\def\\e{[letter] [mark]\\x [letter]}}\\w{\\meaning\\e}",
      "\\count300=[int]\\w{\\the\\count300}"}},
    {"sum",
     {"[int]", "[sum]+[sum]", "[sum] - [sum]", "([sum])/[divisor]", "[int]*[small]/[divisor]",
      "[small]*[small]", "([sum])"}},
    {"length",
     {"[dimen]", "[length]+[length]", "([length])/[divisor]", "[dimen]*[digit]/1[digit]",
      "[length]-([length])"}},
    {"spring",
     {"[glue]", "[spring]+[spring]", "[spring]-([spring])", "([spring])/[divisor]",
      "([glue])*[digit]/1[digit]", "([glue])*2"}},
    {"part", {"\\gluestretch", "\\glueshrink", "\\gluestretchorder", "\\glueshrinkorder"}},
    {"divisor", {"2", "-2", "7", "1[digit]", "(1+3)"}},
};

static const char preamble[] =
    "\\newif\\ifflag \\countdef\\ca=30 \\dimendef\\da=30 \\skipdef\\sa=30 \\toksdef\\ta=30\n"
    "\\def\\fixed{F}\\def\\guarded{G}\\def\\swap#1#2{#2#1}\\def\\note{\\w{note \\the\\ca}}\n"
    "\\def\\state{\\w{\\the\\ca,\\the\\count7,\\the\\da,\\the\\sa,\\the\\ta,\\meaning\\ma,\\meaning\\mb,"
    "\\meaning\\alias,\\meaning\\cc,\\meaning\\mc,\\meaning\\ifflag}}\n"
    "\\count0=0 \\count1=1 \\count2=2 \\count3=3 \\count4=4 \\count5=5 \\count6=6\n";

static const char fresh_start[] =
    "\\escapechar=92 \\def\\ma{A}\\def\\mb{B}\\chardef\\cc=5 \\mathchardef\\mc=300 \\ta={T}\\let\\alias=a\n"
    "\\ca=17 \\count7=-3 \\count8=0 \\count9=0 \\da=1.5pt \\dimen7=-20pt \\sa=1pt plus 2fil \\skip7=3pt minus 1pt\n";

typedef struct {
    GRand *random;
    GHashTable *choices; /* a rule's name to an array of them */
    GString *out;
} Generator;

static void add_rules(Generator *generator, const Rule *rules, gsize count)
{
    for (const Rule *rule = rules; rule < rules + count; rule++) {
        if (!g_hash_table_contains(generator->choices, rule->name))
            g_hash_table_insert(generator->choices, (gpointer)rule->name, g_ptr_array_new());
        for (gsize index = 0; index < MAX_CHOICES && rule->choices[index]; index++)
            g_ptr_array_add(g_hash_table_lookup(generator->choices, rule->name),
                            (gpointer)rule->choices[index]);
    }
}

/* Keeps a control word from running into what comes next. */
static void end_control_word(GString *out)
{
    gsize start = out->len;
    while (g_ascii_isalpha(out->str[start - 1]))
        start--;
    if (start < out->len && out->str[start - 1] == '\\')
        g_string_append_c(out, ' ');
}

static void expand(Generator *generator, const char *text, int depth)
{
    for (; *text; text++) {
        if (*text != '[') {
            g_string_append_c(generator->out, *text);
            continue;
        }
        g_autofree char *name = g_strndup(text + 1, strcspn(text + 1, "]"));
        const GPtrArray *choices = g_hash_table_lookup(generator->choices, name);
        g_assert_nonnull(choices);
        int choice = g_rand_int_range(generator->random, 0, (int)choices->len);
        if (depth > MAX_DEPTH && strchr(g_ptr_array_index(choices, choice), '['))
            choice = 0;
        end_control_word(generator->out);
        expand(generator, g_ptr_array_index(choices, choice), depth + 1);
        end_control_word(generator->out);
        text += strlen(name) + 1;
    }
}

char *tc_grammar_generate(GRand *random, gboolean etex, guint programs)
{
    g_autoptr(GHashTable) choices =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref);
    Generator generator = {random, choices, g_string_new(preamble)};
    add_rules(&generator, tex_rules, G_N_ELEMENTS(tex_rules));
    if (etex)
        add_rules(&generator, etex_rules, G_N_ELEMENTS(etex_rules));

    for (guint program = 0; program < programs; program++) {
        g_string_append_printf(generator.out, "%s\\w{program %u}\n", fresh_start, program);
        expand(&generator, "[statement]\n[statement]\n[statement]\n[statement]\n\\state\n", 0);
    }
    return g_string_free(generator.out, FALSE);
}
