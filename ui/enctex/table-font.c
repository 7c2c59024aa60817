#include "enctex/table-font.h"

#include "enctex/charset.h"
#include "forms.h"
#include "state/query.h"

#define TABLE_FONT "table-font"
#define FAMILY "lmr"

struct _TcTokenPicture {
    GtkWidget parent;
    TcFontChoice *font;
    int code;
    char *text;
};

G_DEFINE_FINAL_TYPE(TcTokenPicture, tc_token_picture, GTK_TYPE_WIDGET)

static gboolean is_installed(TcLookup *lookup, const char *encoding, const char *rest)
{
    g_autofree char *start = g_ascii_strdown(encoding, -1);
    g_autofree char *name = g_strconcat(start, rest, NULL);
    g_autofree char *path = tc_lookup_find_installed(lookup, name);
    return path != NULL;
}

TcFontChoice *tc_table_font(TcSession *session)
{
    TcFontChoice *font = g_object_get_data(G_OBJECT(session), TABLE_FONT);
    if (font)
        return font;
    TcWorkspace *workspace = tc_session_workspace(session);
    TcLookup *lookup = tc_workspace_lookup(workspace);
    const char *guess =
        tc_charset_guess_font_encoding(tc_document_source(tc_session_document(session))->name);
    const gboolean usable =
        is_installed(lookup, guess, "enc.def") && is_installed(lookup, guess, FAMILY ".fd");
    g_autoptr(TcPress) press = tc_press_get(workspace, NULL);
    g_autoptr(TcFontRequest) request = tc_request_new(
        &(TcNfssName){.encoding = usable ? guess : "T1", .family = FAMILY, .series = "m", .shape = "n"}, 0);
    font = tc_font_choice_new(press, request);
    g_object_set_data_full(G_OBJECT(session), TABLE_FONT, font, g_object_unref);
    return font;
}

TcGlyph tc_table_font_glyph(const TcFontChoice *font, int code)
{
    const TcFont *chosen = tc_font_choice_font(font);
    if (!chosen || code < 0 || !tc_tfm_has(chosen->tfm, code))
        return (TcGlyph){0};
    return (TcGlyph){.shelf = tc_font_choice_shelf(font), .font = chosen, .slot = code};
}

static TcCharFacts describe(const TcFontChoice *font, int code)
{
    const TcGlyph glyph = tc_table_font_glyph(font, code);
    return glyph.font ? tc_shelf_describe(glyph.shelf, glyph.font, code) : (TcCharFacts){0};
}

const char *tc_table_font_name(const TcFontChoice *font, int code)
{
    return describe(font, code).name;
}

int tc_table_font_parse(TcSession *session, const char *text)
{
    const int number = tc_slot_parse(text, tc_form_number_base(session));
    for (int code = 0; number < 0 && *text && code < TC_SLOT_COUNT; code++) {
        const TcCharFacts facts = describe(tc_table_font(session), code);
        if (g_strcmp0(facts.text, text) == 0 || g_strcmp0(facts.name, text) == 0)
            return code;
    }
    return number;
}

static void tc_token_picture_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const TcTokenPicture *self = TC_TOKEN_PICTURE(widget);
    const TcGlyph glyph = tc_table_font_glyph(self->font, self->code);
    const graphene_rect_t box =
        GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget), (float)gtk_widget_get_height(widget));
    if (!glyph.font && self->text)
        tc_paint_caption(widget, snapshot, self->text, &box, 0.8);
    else if (self->code >= 0)
        tc_paint_glyph(widget, snapshot, &glyph, &box, FALSE);
}

GtkWidget *tc_token_picture_new(TcSession *session)
{
    TcTokenPicture *self = g_object_new(tc_token_picture_get_type(), NULL);
    self->font = g_object_ref(tc_table_font(session));
    g_signal_connect_object(self->font, "changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

void tc_token_picture_set(TcTokenPicture *self, int code, const char *text)
{
    if (code == self->code && g_strcmp0(text, self->text) == 0)
        return;
    self->code = code;
    g_free(self->text);
    self->text = g_strdup(text);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void tc_token_picture_finalize(GObject *object)
{
    TcTokenPicture *self = TC_TOKEN_PICTURE(object);
    g_object_unref(self->font);
    g_free(self->text);
    G_OBJECT_CLASS(tc_token_picture_parent_class)->finalize(object);
}

static void tc_token_picture_class_init(TcTokenPictureClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_token_picture_finalize;
    widget_class->snapshot = tc_token_picture_snapshot;
    gtk_widget_class_set_css_name(widget_class, "token");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void tc_token_picture_init(TcTokenPicture *self)
{
    self->code = -1;
}
