#include "trail.h"

#include <glib/gi18n.h>

static void print_link(const TcFontLink *link)
{
    const char *mark = link->severity == TC_ERROR ? "!" : "?";
    const int indent = 2 * (int)link->depth;
    g_autofree char *place = link->span.source ? tc_span_describe(link->span) : NULL;
    tc_cli_print_line("  %s %*s%-*s %-18s %s", link->problem ? mark : " ", indent, "", MAX(20 - indent, 0),
                      link->subject, place ? place : "", link->reason);
    if (link->warning)
        tc_cli_print_line("      %s", link->warning);
    if (link->advice)
        tc_cli_print_line("      %s", link->advice);
}

void tc_cli_show_link(const TcFontLink *link, TcJson *json)
{
    if (!json) {
        print_link(link);
        return;
    }
    TcJson *step = tc_json_add_object(json);
    tc_json_set_text(step, "kind", tc_link_kind_keyword(link->kind));
    tc_json_set_text(step, "subject", link->subject);
    tc_json_set_text(step, "reason", link->reason);
    tc_json_set_text(step, "problem", link->problem);
    tc_json_set_text(step, "warning", link->warning);
    tc_json_set_text(step, "advice", link->advice);
    tc_json_set_text(step, "path", link->path);
    tc_json_set_number(step, "depth", link->depth);
    tc_json_set_place(step, link->span);
}

void tc_cli_show_trail(const TcTrail *trail, TcJson *json)
{
    for (guint index = 0; index < tc_trail_length(trail); index++)
        tc_cli_show_link(tc_trail_get(trail, index), json);
}

TcFontRequest *tc_cli_read_font(TcCli *cli, const char *command)
{
    g_autoptr(GError) error = NULL;
    TcFontRequest *request = cli->font ? tc_font_request_parse(cli->font, cli->switches, &error) : NULL;
    if (error)
        tc_cli_fail(cli, "usage", "%s", error->message);
    else if (!request)
        tc_cli_fail(cli, "usage", _("%s needs a font, such as --font T1/ptm/b/it@12"), command);
    return request;
}
