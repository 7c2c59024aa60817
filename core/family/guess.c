/* A font's series and shape, from the words in its AFM file's header. */
#include "family/private.h"

typedef struct {
    const char *pattern;
    int value;
} Sign;

/* In each table the first match wins, and the last entry has the default. */
static const Sign weights[] = {
    {" (ultra ?li|thin |hair)", TC_WEIGHT_ULTRA_LIGHT},
    {" extra ?li", TC_WEIGHT_EXTRA_LIGHT},
    {"( |semi|demi)(ligh|lt )", TC_WEIGHT_LIGHT},
    {" (semi ?bold|demi)", TC_WEIGHT_SEMI_BOLD},
    {" (extra ?bold|heavy)", TC_WEIGHT_EXTRA_BOLD},
    {" (ultra( ?bold)? (?!cond|comp)|black)", TC_WEIGHT_ULTRA_BOLD},
    {" (bold|bd )", TC_WEIGHT_BOLD},
    {" medi", TC_WEIGHT_MEDIUM},
    {NULL, TC_WEIGHT_REGULAR},
};

static const Sign widths[] = {
    {" ((extra|ultra) ?cond|compressed)", TC_WIDTH_EXTRA_CONDENSED},
    {" semi ?cond", TC_WIDTH_SEMI_CONDENSED},
    {" (cond |condensed|cn |narrow)", TC_WIDTH_CONDENSED},
    {" semi ?ex[pt]", TC_WIDTH_SEMI_EXTENDED},
    {" (extended|expanded|wide )", TC_WIDTH_EXTENDED},
    {NULL, TC_WIDTH_NORMAL},
};

static const Sign postures[] = {
    {" (obli|slant|inclined|cmsl )", TC_POSTURE_SLANTED},
    {"( |bold)(ital|it |kursiv)", TC_POSTURE_ITALIC},
    {NULL, TC_POSTURE_UPRIGHT},
};

static const Sign small_caps[] = {{"( sc|csc| smallcaps| caps) ", TRUE}, {NULL, FALSE}};

static int read_signs(const Sign *signs, const char *words)
{
    while (signs->pattern && !g_regex_match_simple(signs->pattern, words, 0, 0))
        signs++;
    return signs->value;
}

/* "Sans10-BoldCond" gives " sans bold cond ". */
static char *split_words(const char *name)
{
    GString *words = g_string_new(" ");
    for (const char *at = name; *at; at++) {
        const gboolean starts_word = at > name && g_ascii_isupper(*at) && g_ascii_islower(at[-1]);
        if ((starts_word || !g_ascii_isalpha(*at)) && words->str[words->len - 1] != ' ')
            g_string_append_c(words, ' ');
        if (g_ascii_isalpha(*at))
            g_string_append_c(words, g_ascii_tolower(*at));
    }
    return g_string_free(g_string_append_c(words, ' '), FALSE);
}

static const char *property_of(const TcAfm *afm, const char *key)
{
    const char *value = tc_afm_property(afm, key);
    return value ? value : "";
}

/* A family's own name, as in Black Forest, says nothing of a weight; Weight is often only Bold or not. */
static TcWeight guess_weight(const TcAfm *afm)
{
    const char *family = property_of(afm, "FamilyName");
    const char *full = property_of(afm, "FullName");
    const char *hyphen = strchr(property_of(afm, "FontName"), '-');
    g_autofree char *style =
        g_strjoin(" ", *family && g_str_has_prefix(full, family) ? full + strlen(family) : "", hyphen, NULL);
    g_autofree char *style_words = split_words(style);
    g_autofree char *weight_words = split_words(property_of(afm, "Weight"));
    const TcWeight named = read_signs(weights, style_words);
    const TcWeight stated = read_signs(weights, weight_words);
    if (named != TC_WEIGHT_REGULAR && named != TC_WEIGHT_MEDIUM)
        return named;
    /* Many a regular font states Medium. */
    return stated == TC_WEIGHT_REGULAR || stated == TC_WEIGHT_MEDIUM ? named : stated;
}

static TcStyle guess_style(const TcAfm *afm)
{
    g_autofree char *names = g_strjoin(" ", property_of(afm, "FullName"), property_of(afm, "FontName"), NULL);
    g_autofree char *words = split_words(names);
    TcStyle style = {guess_weight(afm), read_signs(widths, words), read_signs(postures, words),
                     read_signs(small_caps, words)};
    if (style.posture == TC_POSTURE_UPRIGHT && afm->italic_angle != 0)
        style.posture = TC_POSTURE_ITALIC;
    return style;
}

/* LaTeX asks for the series m first, so a family's only width is its normal one, and Medium is its regular
 * weight unless it has both. */
void tc_members_guess_styles(GArray *members)
{
    guint seen_widths = 0;
    gboolean has_regular = FALSE;
    for (guint index = 0; index < members->len; index++) {
        TcMember *member = &g_array_index(members, TcMember, index);
        if (!member->metrics)
            continue;
        member->style = guess_style(member->metrics->afm);
        seen_widths |= 1U << member->style.width;
        has_regular |= member->style.weight == TC_WEIGHT_REGULAR;
    }
    for (guint index = 0; index < members->len; index++) {
        TcStyle *style = &g_array_index(members, TcMember, index).style;
        if (seen_widths == 1U << style->width)
            style->width = TC_WIDTH_NORMAL;
        if (style->weight == TC_WEIGHT_MEDIUM && !has_regular)
            style->weight = TC_WEIGHT_REGULAR;
    }
}

char *tc_style_series(TcStyle style)
{
    static const char *const weight_codes[TC_WEIGHTS] = {"ul", "el", "l", "", "mb", "sb", "b", "eb", "ub"};
    static const char *const width_codes[TC_WIDTHS] = {"ec", "c", "sc", "", "sx", "x"};
    if (style.weight == TC_WEIGHT_REGULAR && style.width == TC_WIDTH_NORMAL)
        return g_strdup("m");
    return g_strconcat(weight_codes[style.weight], width_codes[style.width], NULL);
}

const char *tc_style_shape(TcStyle style)
{
    static const char *const codes[TC_POSTURES][2] = {{"n", "sc"}, {"it", "scit"}, {"sl", "scsl"}};
    return codes[style.posture][style.small_caps != FALSE];
}

static int rank_of(TcStyle style)
{
    const int width = style.width == TC_WIDTH_NORMAL ? 0 : (int)style.width + 1;
    const int weight = style.weight == TC_WEIGHT_REGULAR ? 0 : (int)style.weight + 1;
    return ((width * (TC_WEIGHTS + 1) + weight) * 2 + (style.small_caps != FALSE)) * TC_POSTURES +
           (int)style.posture;
}

int tc_style_compare(TcStyle style, TcStyle other)
{
    return rank_of(style) - rank_of(other);
}
