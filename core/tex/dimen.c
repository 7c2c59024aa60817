/* Scanning dimensions and glue, with TeX's own rounding. */
#include "tex/private.h"

/* With no host to select a font, em and ex are those of cmr10, as at the start of plain TeX and LaTeX. */
enum { EM = 655361, EX = 282168, FRACTION_DIGITS = 17 };

typedef struct {
    gint64 whole;
    gint64 fraction; /* in units of 1/65536 */
} Factor;

static gint64 scan_fraction(TcTex *tex)
{
    int digits[FRACTION_DIGITS];
    int count = 0;
    TcToken token;
    while (tc_tex_next_expanded(tex, &token)) {
        if (token.category != TC_CAT_OTHER || !g_ascii_isdigit(token.code)) {
            if (!tc_meaning_is_character(&tex->meaning, TC_CAT_SPACE))
                tc_tex_back(tex, &token);
            break;
        }
        if (count < FRACTION_DIGITS)
            digits[count++] = (int)token.code - '0';
    }
    int doubled = 0;
    while (count-- > 0)
        doubled = (doubled + digits[count] * 2 * TC_POINT) / 10;
    return (doubled + 1) / 2;
}

static gint64 times(Factor factor, gint64 unit)
{
    return factor.whole * unit + unit * factor.fraction / TC_POINT;
}

static gint64 scan_physical_unit(TcTex *tex, Factor factor)
{
    static const struct {
        const char *name;
        int numerator, denominator;
    } units[] = {{"pt", 1, 1},       {"in", 7227, 100},  {"pc", 12, 1},      {"cm", 7227, 254},
                 {"mm", 7227, 2540}, {"bp", 7227, 7200}, {"dd", 1238, 1157}, {"cc", 14856, 1157}};

    tc_tex_scan_keyword(tex, "true");
    for (gsize index = 0; index < G_N_ELEMENTS(units); index++) {
        if (tc_tex_scan_keyword(tex, units[index].name))
            return times(factor, TC_POINT) * units[index].numerator / units[index].denominator;
    }
    if (tc_tex_scan_keyword(tex, "sp"))
        return factor.whole;
    tc_tex_report(tex, TC_ERROR, "missing-unit", &tex->token, _("a unit such as pt is missing"));
    return times(factor, TC_POINT);
}

/* `order` is NULL where fil is not allowed. */
static gint64 scan_unit(TcTex *tex, Factor factor, int *order)
{
    gint64 scaled = 0;
    TcToken token;
    TcValue value;

    if (order && tc_tex_scan_keyword(tex, "fil")) {
        for (*order = 1; tc_tex_scan_keyword(tex, "l");)
            *order = MIN(*order + 1, 3);
        scaled = times(factor, TC_POINT);
    } else {
        if (tc_tex_next_nonblank(tex, &token, FALSE)) {
            if (tc_tex_scan_internal(tex, &value))
                return times(factor, value.glue.width);
            tc_tex_back(tex, &token);
        }
        if (tc_tex_scan_keyword(tex, "em"))
            scaled = times(factor, tex->host ? tex->host->font_unit(tex->host->context, FALSE) : EM);
        else if (tc_tex_scan_keyword(tex, "ex"))
            scaled = times(factor, tex->host ? tex->host->font_unit(tex->host->context, TRUE) : EX);
        else
            scaled = scan_physical_unit(tex, factor);
    }
    tc_tex_scan_optional_space(tex);
    return scaled;
}

static int check_dimen(TcTex *tex, const TcToken *token, gint64 scaled)
{
    if (ABS(scaled) <= TC_MAX_DIMEN)
        return (int)scaled;
    tc_tex_report(tex, TC_ERROR, "overflow", token, _("the dimension is too large for TeX"));
    return TC_MAX_DIMEN;
}

/* A dimension, or a glue variable whole. */
static TcValue scan_length(TcTex *tex, int *order)
{
    TcToken token;
    TcValue value = {.kind = TC_VALUE_DIMEN};
    Factor factor = {0};
    int sign = tc_tex_scan_signs(tex, &token);
    if (sign == 0)
        return value;

    if (tc_tex_scan_internal(tex, &value)) {
        if (value.kind != TC_VALUE_INTEGER) {
            value.glue.width = sign * check_dimen(tex, &token, value.glue.width);
            value.glue.stretch = (int)(sign * (gint64)value.glue.stretch);
            value.glue.shrink = (int)(sign * (gint64)value.glue.shrink);
            return value;
        }
        sign = value.glue.width < 0 ? -sign : sign;
        factor.whole = ABS((gint64)value.glue.width);
    } else {
        gboolean decimal = FALSE;
        factor.whole = tc_tex_scan_digits(tex, &token, &decimal);
        factor.fraction = decimal ? scan_fraction(tex) : 0;
    }
    const int width = sign * check_dimen(tex, &token, scan_unit(tex, factor, order));
    return (TcValue){.kind = TC_VALUE_DIMEN, .glue.width = width};
}

int tc_tex_scan_dimen(TcTex *tex)
{
    return scan_length(tex, NULL).glue.width;
}

static TcGlue scan_glue(TcTex *tex)
{
    const TcValue value = scan_length(tex, NULL);
    TcGlue glue = value.glue;
    if (value.kind == TC_VALUE_GLUE)
        return glue;
    if (tc_tex_scan_keyword(tex, "plus"))
        glue.stretch = scan_length(tex, &glue.stretch_order).glue.width;
    if (tc_tex_scan_keyword(tex, "minus"))
        glue.shrink = scan_length(tex, &glue.shrink_order).glue.width;
    return glue;
}

TcValue tc_tex_scan_value(TcTex *tex, TcValueKind kind)
{
    TcValue value = {.kind = kind};
    if (kind == TC_VALUE_GLUE)
        value.glue = scan_glue(tex);
    else
        value.glue.width = kind == TC_VALUE_DIMEN ? tc_tex_scan_dimen(tex) : tc_tex_scan_integer(tex);
    return value;
}
