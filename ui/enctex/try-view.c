#include "enctex/try-view.h"

#include "enctex/charset.h"
#include "enctex/rows.h"
#include "enctex/step.h"
#include "enctex/trying.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { TEXT_HEIGHT = 62, TEXT_MARGIN = 8, MOST_COLUMNS = 14 };

struct _TcTryView {
    TcView parent;
    TcSession *session;
    TcTableFrame frame;
    GtkDropDown *charset, *level;
    GtkTextView *input, *output;
    GtkBox *summary;
    TcRows *rows;
    TcStepPanel *panel;
    GtkLabel *invitation;
    GCancellable *trying;
    TcTried *tried;
    gboolean has_begun; /* it has had a table */
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(TcTryView, tc_try_view, tc_view_get_type())

static const char *chosen_charset(const TcTryView *self)
{
    return tc_charsets[gtk_drop_down_get_selected(self->charset)];
}

static const TcTrialStep *step_at(const TcTryView *self, guint position)
{
    const GArray *steps = self->tried ? self->tried->trial->steps : NULL;
    return steps && position < steps->len ? &g_array_index(steps, TcTrialStep, position) : NULL;
}

static TcSpan show_selected(TcTryView *self)
{
    const guint position = gtk_single_selection_get_selected(tc_rows_selection(self->rows));
    const TcTrialStep *step = step_at(self, position);
    g_autofree char *title =
        step ? g_strdup_printf(_("Token %u, line %u"), position + 1, step->line + 1) : g_strdup(_("No Text"));
    gtk_label_set_text(self->frame.title, title);
    gtk_widget_set_visible(GTK_WIDGET(self->invitation), step == NULL);
    return tc_step_panel_show(self->panel, step ? self->tried->trial : NULL, step);
}

static void on_selected(TcTryView *self)
{
    if (self->updating || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    const TcSpan origin = show_selected(self);
    if (self->tried->model == tc_session_model(self->session))
        tc_session_point_at(self->session, origin);
}

static gboolean same_step(const TcTrialStep *step, const TcTrialStep *other)
{
    return other && step->start == other->start && tc_table_token_equal(&step->token, &other->token);
}

/* What was just typed, or for a new text its first token that is news; G_MAXUINT if nothing differs. */
static guint find_news(const TcTried *tried, const TcTried *before)
{
    const GArray *steps = tried->trial->steps;
    const GArray *old = before ? before->trial->steps : NULL;
    guint first_difference = G_MAXUINT;
    for (guint index = 0; index < steps->len; index++) {
        const TcTrialStep *step = &g_array_index(steps, TcTrialStep, index);
        if (first_difference == G_MAXUINT &&
            same_step(step, old && index < old->len ? &g_array_index(old, TcTrialStep, index) : NULL))
            continue;
        if (!before && (step->input || step->token.code >= 0x80))
            return index;
        first_difference = MIN(first_difference, index > 0 && step->ends_line ? index - 1 : index);
    }
    return first_difference;
}

static void on_tried(GObject *object, GAsyncResult *result, gpointer view)
{
    TcTried *tried = tc_try_text_finish(result);
    if (!tried)
        return;
    TcTryView *self = view;
    g_autoptr(TcTried) before = self->tried;
    g_autofree char *summary = tc_tried_summarize(tried, chosen_charset(self));
    const guint news = before && before->model != tried->model ? G_MAXUINT : find_news(tried, before);
    self->tried = tried;
    self->updating = TRUE;
    tc_rows_set_count(self->rows, tried->trial->steps->len);
    if (news != G_MAXUINT)
        tc_rows_go_to(self->rows, news);
    self->updating = FALSE;
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->output), tried->written, -1);
    tc_box_clear(self->summary);
    if (tried->tokens > 0 || tried->lacking)
        tc_add_verdict(self->summary, !(tried->altered || tried->undecoded || tried->lacking || tried->cut),
                       summary);
    show_selected(self);
}

static void stop_trying(TcView *view)
{
    TcTryView *self = TC_TRY_VIEW(view);
    g_cancellable_cancel(self->trying);
    g_clear_object(&self->trying);
}

static void try_text(TcTryView *self)
{
    TcModel *model = tc_session_model(self->session);
    g_autofree char *text = NULL;
    stop_trying(TC_VIEW(self));
    if (!self->has_begun || !model->table)
        return;
    g_object_get(gtk_text_view_get_buffer(self->input), "text", &text, NULL);
    self->trying = g_cancellable_new();
    tc_try_text(model, text, chosen_charset(self), gtk_drop_down_get_selected(self->level), self->trying,
                on_tried, self);
}

static void begin(TcTryView *self, const TcModel *model)
{
    const TcByteTable *table = model->table;
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->input);
    gtk_drop_down_set_selected(self->charset, tc_charset_guess(table, model->source->name));
    gtk_drop_down_set_selected(self->level, table->in_force[TC_SWITCHES][TC_MUBYTE_OUT]
                                                ? tc_write_level(table->switches[TC_MUBYTE_OUT])
                                                : TC_WRITE_COMMANDS);
    g_autofree char *sample = tc_charset_sample(chosen_charset(self), table);
    if (gtk_text_buffer_get_char_count(buffer) == 0)
        gtk_text_buffer_set_text(buffer, sample, -1);
    self->has_begun = TRUE;
}

static void refresh(TcView *view)
{
    TcTryView *self = TC_TRY_VIEW(view);
    const TcModel *model = tc_session_model(self->session);
    if (!self->has_begun && model->table)
        begin(self, model);
    try_text(self);
}

static GtkWidget *make_tile(gpointer view)
{
    return tc_step_tile_new(TC_TRY_VIEW(view)->session);
}

static void show_tile(gpointer view, GtkWidget *tile, guint position)
{
    const TcTryView *self = view;
    tc_step_tile_show(tile, self->session, self->tried->trial, step_at(self, position));
}

static GtkDropDown *add_heading(TcTryView *self, const char *heading, const char *const *choices,
                                const char *name)
{
    GtkBox *row = tc_add_box(self->frame.main, GTK_ORIENTATION_HORIZONTAL, "controls");
    GtkWidget *choice = gtk_drop_down_new_from_strings(choices);
    gtk_box_append(row, g_object_new(GTK_TYPE_LABEL, "label", heading, "xalign", 0.0F, "hexpand", TRUE,
                                     "css-classes", (const char *[]){"heading", NULL}, NULL));
    gtk_widget_add_css_class(choice, "small");
    tc_widget_describe(choice, name);
    g_signal_connect_swapped(choice, "notify::selected", G_CALLBACK(try_text), self);
    gtk_box_append(row, choice);
    return GTK_DROP_DOWN(choice);
}

static GtkTextView *add_text(const TcTryView *self, const char *name, gboolean editable)
{
    GtkTextView *text = g_object_new(GTK_TYPE_TEXT_VIEW, "editable", editable, "accepts-tab", FALSE,
                                     "wrap-mode", GTK_WRAP_WORD_CHAR, "top-margin", TEXT_MARGIN,
                                     "bottom-margin", TEXT_MARGIN, "left-margin", TEXT_MARGIN, "right-margin",
                                     TEXT_MARGIN, "cursor-visible", editable, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(text), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    gtk_box_append(self->frame.main,
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", text, "height-request", TEXT_HEIGHT,
                                "overflow", GTK_OVERFLOW_HIDDEN, "css-classes",
                                (const char *[]){"text", editable ? "typed" : "result", NULL}, NULL));
    return text;
}

static void add_tiles(TcTryView *self)
{
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID_VIEW, "max-columns", MOST_COLUMNS, NULL);
    self->rows = tc_rows_attach(grid);
    g_autoptr(GtkListItemFactory) factory = tc_rows_factory(self->rows, make_tile, show_tile, self);
    gtk_grid_view_set_factory(GTK_GRID_VIEW(grid), factory);
    gtk_accessible_update_property(GTK_ACCESSIBLE(grid), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Tokens"), -1);
    gtk_box_append(self->frame.main, g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", grid, "vexpand", TRUE,
                                                  "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
    g_signal_connect_swapped(grid, "activate", G_CALLBACK(tc_step_panel_follow), self->panel);
    g_signal_connect_swapped(tc_rows_selection(self->rows), "notify::selected", G_CALLBACK(on_selected),
                             self);
}

static void start(TcView *view)
{
    TcTryView *self = TC_TRY_VIEW(view);
    self->session = tc_view_session(view);
    self->frame = tc_table_frame_new(view);
    self->panel = TC_STEP_PANEL(tc_step_panel_new(self->session));
    gtk_box_append(self->frame.panel, GTK_WIDGET(self->panel));
    self->invitation = tc_add_caption(self->frame.panel, _("Type or paste text to see its tokens."), NULL);
    tc_add_caption(
        self->frame.panel,
        _("Each tile has the bytes of the file on top, then the token that TeX reads, and below it the "
          "bytes that \\write gives back. Type ^^e8 for any single byte."),
        "dim-label");

    self->charset = add_heading(self, _("Text of a File"), tc_charsets, _("Encoding of the File"));
    self->input = add_text(self, _("Text to Try"), TRUE);
    add_tiles(self);
    self->level = add_heading(
        self, _("Written Back"),
        (const char *const[]){_("No Rules (0)"), _("Rules for Codes (1)"), _("All Rules (2)"), NULL},
        _("Value of \\mubyteout"));
    gtk_widget_set_visible(GTK_WIDGET(self->level), tc_session_can(self->session, TC_EDIT_SET_SEQUENCE));
    self->output = add_text(self, _("Written Back"), FALSE);
    self->summary = tc_add_box(self->frame.main, GTK_ORIENTATION_VERTICAL, "summary");
    g_signal_connect_object(gtk_text_view_get_buffer(self->input), "changed", G_CALLBACK(try_text), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tc_table_font(self->session), "changed", G_CALLBACK(show_selected), self,
                            G_CONNECT_SWAPPED);
}

static gboolean tc_try_view_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TC_TRY_VIEW(widget)->input));
}

static void tc_try_view_finalize(GObject *object)
{
    stop_trying(TC_VIEW(object));
    g_clear_pointer(&TC_TRY_VIEW(object)->tried, tc_tried_free);
    G_OBJECT_CLASS(tc_try_view_parent_class)->finalize(object);
}

static void tc_try_view_class_init(TcTryViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_try_view_finalize;
    TC_VIEW_CLASS(class)->start = start;
    TC_VIEW_CLASS(class)->forget = stop_trying;
    TC_VIEW_CLASS(class)->refresh = refresh;
    GTK_WIDGET_CLASS(class)->grab_focus = tc_try_view_grab_focus;
}

static void tc_try_view_init(TcTryView *self)
{
}
