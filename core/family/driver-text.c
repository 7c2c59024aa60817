/* The driver of a new family. Only names that were checked to be plain words go into it. */
#include "family/private.h"

/* One shape of the family, real or faked. */
typedef struct {
    TcStyle style;
    TcStyle raw; /* of the raw fonts that it draws on */
    const TcMember *member;
} Cut;

typedef struct {
    const TcFamilyPlan *plan;
    const TcExtraGlyphs *extras;
    GString *out;
} Writer;

char *tc_family_stem(const TcFamilyPlan *plan, TcStyle style)
{
    g_autofree char *series = tc_style_series(style);
    return g_strjoin("-", plan->name, series, tc_style_shape(style), NULL);
}

static void add_unless_taken(GArray *cuts, Cut cut)
{
    for (guint index = 0; index < cuts->len; index++)
        if (tc_style_compare(g_array_index(cuts, Cut, index).style, cut.style) == 0)
            return;
    g_array_append_val(cuts, cut);
}

static int compare_cuts(gconstpointer left, gconstpointer right)
{
    const Cut *first = left;
    const Cut *second = right;
    return tc_style_compare(first->style, second->style);
}

/* Slanting comes first, so that real small caps are slanted before any are faked. */
static GArray *list_cuts(const TcFamilyPlan *plan)
{
    GArray *cuts = g_array_new(FALSE, FALSE, sizeof(Cut));
    for (guint index = 0; index < plan->members->len; index++) {
        const TcMember *member = &g_array_index(plan->members, TcMember, index);
        add_unless_taken(cuts, (Cut){member->style, member->style, member});
    }
    for (guint index = 0; plan->fakes_slanted && index < cuts->len; index++) {
        Cut cut = g_array_index(cuts, Cut, index);
        if (cut.style.posture != TC_POSTURE_UPRIGHT)
            continue;
        cut.style.posture = cut.raw.posture = TC_POSTURE_SLANTED;
        add_unless_taken(cuts, cut);
    }
    for (guint index = 0; plan->fakes_small_caps && index < cuts->len; index++) {
        Cut cut = g_array_index(cuts, Cut, index);
        cut.style.small_caps = TRUE;
        add_unless_taken(cuts, cut);
    }
    g_array_sort(cuts, compare_cuts);
    return cuts;
}

static gboolean fakes_small_caps(const Cut *cut)
{
    return cut->style.small_caps && !cut->raw.small_caps;
}

static void write_real_font(const Writer *writer, const Cut *cut)
{
    g_autofree char *stem = tc_family_stem(writer->plan, cut->raw);
    g_string_append_printf(writer->out,
                           "\n%% %s\n\\transformfont{%s-8r}{\\reencodefont{8r}{\\fromafm{%s}}}\n",
                           cut->member->font_name, stem, stem);
    if (tc_extra_glyphs_serve(writer->extras, cut->member))
        g_string_append_printf(writer->out,
                               "\\transformfont{%s-extra}{\\reencodefont{%s-extra}{\\frommtx{%s}}}\n", stem,
                               writer->plan->name, stem);
}

static void write_slanted_font(const Writer *writer, const Cut *cut)
{
    static const char *const encodings[] = {"8r", "extra"};
    g_autofree char *stem = tc_family_stem(writer->plan, cut->raw);
    g_autofree char *upright = tc_family_stem(writer->plan, cut->member->style);
    g_string_append_printf(writer->out, "\n%% %s, slanted\n", cut->member->font_name);
    const gsize count = tc_extra_glyphs_serve(writer->extras, cut->member) ? G_N_ELEMENTS(encodings) : 1;
    for (gsize index = 0; index < count; index++)
        g_string_append_printf(writer->out, "\\transformfont{%s-%s}{\\slantfont{167}{\\frommtx{%s-%s}}}\n",
                               stem, encodings[index], upright, encodings[index]);
}

static void write_raw_fonts(const Writer *writer, const GArray *cuts)
{
    for (guint index = 0; index < cuts->len; index++) {
        const Cut *cut = &g_array_index(cuts, Cut, index);
        if (fakes_small_caps(cut))
            continue;
        if (cut->raw.posture == cut->member->style.posture)
            write_real_font(writer, cut);
        else
            write_slanted_font(writer, cut);
    }
}

static void write_font(const Writer *writer, const Cut *cut, const TcEncodingFacts *encoding)
{
    const char *family = writer->plan->name;
    g_autofree char *stem = tc_family_stem(writer->plan, cut->style);
    g_autofree char *raw = tc_family_stem(writer->plan, cut->raw);
    g_autofree char *series = tc_style_series(cut->style);
    g_autofree char *shape =
        g_strdup_printf("{%s}{%s}{%s}{%s}{}", encoding->name, family, series, tc_style_shape(cut->style));
    if (fakes_small_caps(cut) && !encoding->has_letters) {
        g_string_append_printf(writer->out, "\\installfontas{%s-%s}%s\n", raw, encoding->etx, shape);
        return;
    }
    g_string_append_printf(writer->out, "\\installfont{%s-%s}\n  {%s-8r,", stem, encoding->etx, raw);
    /* Both raw fonts have all the kerns. */
    if (tc_extra_glyphs_serve(writer->extras, cut->member))
        g_string_append_printf(writer->out, "kernoff,%s-extra,kernon,", raw);
    if (writer->extras->aliases->len > 0)
        g_string_append_printf(writer->out, "%s-names,", family);
    g_string_append_printf(writer->out, "%s}\n  {%s%s}%s\n", encoding->builder, encoding->etx,
                           fakes_small_caps(cut)                     ? "c"
                           : cut->style.posture == TC_POSTURE_ITALIC ? "i"
                                                                     : "",
                           shape);
}

/* fontinst's own substitutions cover the weights nearer to m and b. */
static void write_substitutions(const Writer *writer, const GArray *cuts)
{
    guint done = 0;
    for (guint index = 0; index < cuts->len; index++) {
        const TcStyle style = g_array_index(cuts, Cut, index).style;
        if (style.width != TC_WIDTH_NORMAL || (done & 1U << style.weight) ||
            (style.weight >= TC_WEIGHT_LIGHT && style.weight <= TC_WEIGHT_BOLD))
            continue;
        g_autofree char *series = tc_style_series(style);
        g_string_append_printf(writer->out, "\\substitutesilent{%s}{%s}\n",
                               style.weight < TC_WEIGHT_LIGHT ? "m" : "b", series);
        done |= 1U << style.weight;
    }
}

GString *tc_family_write_driver(const TcFamilyPlan *plan, const TcExtraGlyphs *extras)
{
    const char *name = plan->name;
    const Writer writer = {plan, extras, g_string_new(NULL)};
    g_autoptr(GArray) cuts = list_cuts(plan);
    g_string_append_printf(writer.out,
                           "%% The LaTeX font family %s. Build it in Typecase, or run `tex %s.tex`,\n"
                           "%% then pltotf on each .pl file and vptovf on each .vpl file.\n"
                           "\\input fontinst.sty\n\\needsfontinstversion{1.926}\n"
                           "\\recordtransforms{%s-rec.tex}\n",
                           name, name, name);
    write_substitutions(&writer, cuts);
    write_raw_fonts(&writer, cuts);
    g_string_append(writer.out, "\n\\installfonts\n");
    for (TcFamilyEncoding encoding = 0; encoding < TC_FAMILY_ENCODINGS; encoding++)
        if (plan->encodings[encoding])
            g_string_append_printf(writer.out, "\\installfamily{%s}{%s}{}\n",
                                   tc_family_encodings[encoding].name, name);
    for (guint index = 0; index < cuts->len; index++) {
        g_string_append_c(writer.out, '\n');
        for (TcFamilyEncoding encoding = 0; encoding < TC_FAMILY_ENCODINGS; encoding++)
            if (plan->encodings[encoding])
                write_font(&writer, &g_array_index(cuts, Cut, index), &tc_family_encodings[encoding]);
    }
    g_string_append_printf(writer.out,
                           "\\endinstallfonts\n\\endrecordtransforms\n\n"
                           "%% The map file, for dvips and pdfTeX\n"
                           "\\input finstmsc.sty\n\\resetstr{PSfontsuffix}{.pfb}\n"
                           "\\adddriver{dvips}{%s.map}\n\\input %s-rec.tex\n\\donedrivers\n\\bye\n",
                           name, name);
    return writer.out;
}
