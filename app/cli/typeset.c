/* The typeset command. */
#include "trail.h"

#include "base/save.h"
#include "draw/picture.h"
#include "layout/typesetter.h"

#include <glib/gi18n.h>

static double points(gint64 scaled)
{
    return (double)scaled / TC_SP_PER_POINT;
}

static void show_trace(TcShelf *shelf, const TcLine *line, guint index, TcJson *json)
{
    const TcLineItem *item = &g_array_index(line->items, TcLineItem, index);
    g_autoptr(TcTrail) trail = tc_trail_new();
    tc_line_trace(line, index, trail);
    if (item->kind == TC_ITEM_CHAR)
        tc_shelf_trace_char(shelf, item->font, item->slot, trail);
    tc_cli_show_trail(trail, json);
}

static char *describe_content(const TcLineItem *item)
{
    switch (item->kind) {
    case TC_ITEM_CHAR:
        return g_strdup_printf(_("%s of %s at %.5gpt"), tc_cli_slot_name(item->slot).text, item->font->name,
                               points(item->size));
    case TC_ITEM_KERN:
        return g_strdup(_("kern"));
    case TC_ITEM_SPACE:
        return g_strdup(_("space"));
    case TC_ITEM_RULE:
        return g_strdup_printf(_("rule, %.5gpt thick"), points(item->height + item->depth));
    default:
        return g_strdup(_("not set"));
    }
}

static void print_line(const TcCli *cli, TcShelf *shelf, const TcLine *line, const char *text)
{
    tc_cli_print_line(_("%.5gpt wide, %.5gpt high and %.5gpt deep"), points(line->width),
                      points(line->height), points(line->depth));
    tc_cli_print_line("%9s %8s %*s  %-*s %s", "x", "y", TC_FIELD(8, _("width")), TC_FIELD(32, _("item")),
                      _("input"));
    for (guint index = 0; index < line->items->len; index++) {
        const TcLineItem *item = &g_array_index(line->items, TcLineItem, index);
        g_autofree char *content = describe_content(item);
        g_autofree char *typed = g_strndup(text + item->text_start, item->text_end - item->text_start);
        tc_cli_print_line("%9.3f %8.3f %8.3f  %-32s %s", points(item->x), points(item->y),
                          points(item->width), content, typed);
        if (cli->trace)
            show_trace(shelf, line, index, NULL);
    }
}

static void describe_marks(const TcLine *line, TcJson *json)
{
    TcJson *glyphs = tc_json_set_array(json, "glyphs");
    TcJson *rules = tc_json_set_array(json, "rules");
    for (guint index = 0; index < line->marks->len; index++) {
        const TcMark *mark = &g_array_index(line->marks, TcMark, index);
        TcJson *object = tc_json_add_object(mark->font ? glyphs : rules);
        tc_json_set_number(object, "x_sp", (double)mark->x);
        tc_json_set_number(object, "y_sp", (double)mark->y);
        if (mark->font) {
            tc_json_set_text(object, "tfm", mark->font->name);
            tc_json_set_slot(object, "slot", mark->slot);
            tc_json_set_number(object, "size_sp", mark->size);
        } else {
            tc_json_set_number(object, "width_sp", (double)mark->width);
            tc_json_set_number(object, "height_sp", (double)mark->height);
            tc_json_set_boolean(object, "placeholder", mark->placeholder);
        }
    }
}

static void describe_line(const TcCli *cli, TcShelf *shelf, const TcLine *line, const char *text)
{
    static const char *const kinds[] = {[TC_ITEM_CHAR] = "char",
                                        [TC_ITEM_KERN] = "kern",
                                        [TC_ITEM_SPACE] = "space",
                                        [TC_ITEM_RULE] = "rule",
                                        [TC_ITEM_GAP] = "gap"};
    tc_json_set_number(cli->json, "width_sp", (double)line->width);
    tc_json_set_number(cli->json, "height_sp", (double)line->height);
    tc_json_set_number(cli->json, "depth_sp", (double)line->depth);
    describe_marks(line, cli->json);
    TcJson *items = tc_json_set_array(cli->json, "items");
    for (guint index = 0; index < line->items->len; index++) {
        const TcLineItem *item = &g_array_index(line->items, TcLineItem, index);
        TcJson *object = tc_json_add_object(items);
        g_autofree char *typed = g_strndup(text + item->text_start, item->text_end - item->text_start);
        tc_json_set_text(object, "kind", kinds[item->kind]);
        tc_json_set_text(object, "input", typed);
        tc_json_set_text(object, "tfm", item->font ? item->font->name : NULL);
        tc_json_set_slot(object, "slot", item->slot);
        tc_json_set_number(object, "x_sp", (double)item->x);
        tc_json_set_number(object, "y_sp", (double)item->y);
        tc_json_set_number(object, "width_sp", (double)item->width);
        if (cli->trace)
            show_trace(shelf, line, index, tc_json_set_array(object, "steps"));
    }
}

static gboolean write_picture(const char *path, TcShelf *shelf, const TcLine *line, GError **error)
{
    g_autoptr(GBytes) bytes =
        tc_picture_lines(tc_picture_format(path), &(TcPictureLine){shelf, line, NULL}, 1, 0, error);
    return bytes && tc_save_file(path, bytes, error);
}

TcExit tc_cli_typeset(TcCli *cli, char **words)
{
    if (!words[0] || words[1])
        return tc_cli_fail(cli, "usage", _("typeset takes one text; put it in quotes"));
    if (cli->output && tc_picture_format(cli->output) == TC_PICTURE_UNKNOWN)
        return tc_cli_fail(cli, "usage", _("%s is no .png, .svg or .pdf file"), cli->output);
    g_autoptr(TcFontRequest) request = tc_cli_read_font(cli, "typeset");
    if (!request)
        return TC_EXIT_FAILED;

    g_autoptr(TcGlyphList) glyph_list = tc_glyph_list_new(tc_lookup_installation(cli->options.lookup));
    g_autoptr(TcShelf) shelf = tc_shelf_new(cli->options.lookup, glyph_list);
    g_autoptr(TcTypesetter) typesetter = tc_typesetter_new(tc_shelf_fonts(shelf), &cli->options);
    g_autoptr(TcLine) line = tc_typesetter_set(typesetter, request, words[0]);
    g_autoptr(GError) error = NULL;
    if (cli->json)
        describe_line(cli, shelf, line, words[0]);
    else if (!cli->output || cli->trace)
        print_line(cli, shelf, line, words[0]);
    const gboolean written = !cli->output || write_picture(cli->output, shelf, line, &error);

    const TcDiagnostics *of_fonts = tc_shelf_diagnostics(shelf);
    tc_cli_report(cli, line->diagnostics);
    tc_cli_report(cli, of_fonts);
    if (!written)
        return tc_cli_fail_io(cli, error);
    return tc_diagnostics_count(line->diagnostics, TC_ERROR) + tc_diagnostics_count(of_fonts, TC_ERROR)
               ? TC_EXIT_BAD_INPUT
               : TC_EXIT_DONE;
}
