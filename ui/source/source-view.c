#include "source/source-view.h"

#include "find-bar.h"
#include "font/pl-write.h"
#include "source/highlighting.h"
#include "source/source-buffer.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcSourceView {
    TcView parent;
    TcSession *session;
    TcDocument *document; /* the session's, or the listing of its binary file */
    GtkWidget *binary_banner;
    TcSourceBuffer *buffer;
    GtkSourceSearchContext *search;
    GtkSourceView *text;
    TcFindBar *find_bar;
    GtkBox *message;
    GtkTextTag *slot_tag;
    GtkTextTag *severity_tags[TC_ERROR + 1];
    gboolean selecting;
    guint scroller;
};

G_DEFINE_FINAL_TYPE(TcSourceView, tc_source_view, tc_view_get_type())

static GtkTextBuffer *buffer_of(const TcSourceView *self)
{
    return GTK_TEXT_BUFFER(self->buffer);
}

static GtkTextIter cursor_of(const TcSourceView *self)
{
    GtkTextIter cursor;
    gtk_text_buffer_get_iter_at_mark(buffer_of(self), &cursor, gtk_text_buffer_get_insert(buffer_of(self)));
    return cursor;
}

/* A span fits the buffer only if it comes from the text as it is now. */
static gboolean is_current(const TcSourceView *self, TcSpan span)
{
    return span.source == tc_document_source(self->document);
}

static void clear_tag(const TcSourceView *self, GtkTextTag *tag)
{
    GtkTextIter start;
    GtkTextIter end;
    gtk_text_buffer_get_bounds(buffer_of(self), &start, &end);
    gtk_text_buffer_remove_tag(buffer_of(self), tag, &start, &end);
}

static void tag_span(const TcSourceView *self, GtkTextTag *tag, TcSpan span)
{
    const GtkTextIter start = tc_source_buffer_iter_at(self->buffer, span.start);
    const GtkTextIter end = tc_source_buffer_iter_at(self->buffer, span.end);
    gtk_text_buffer_apply_tag(buffer_of(self), tag, &start, &end);
}

static gboolean is_listing(const TcSourceView *self)
{
    return tc_kind_is_binary(tc_session_kind(self->session));
}

static TcSpan selected_span(const TcSourceView *self)
{
    if (is_listing(self))
        return tc_model_slot(tc_document_shown_model(self->document), tc_session_selection(self->session))
            .span;
    return tc_session_selected_span(self->session);
}

static void tag_selected_slot(TcSourceView *self)
{
    clear_tag(self, self->slot_tag);
    if (is_current(self, selected_span(self)))
        tag_span(self, self->slot_tag, selected_span(self));
}

static const TcDiagnostic *diagnostic_of(GtkSourceMark *mark)
{
    return g_object_get_data(G_OBJECT(mark), "diagnostic");
}

static void show_message(TcSourceView *self)
{
    const GtkTextIter cursor = cursor_of(self);
    g_autoptr(GSList) marks = gtk_source_buffer_get_source_marks_at_line(
        GTK_SOURCE_BUFFER(self->buffer), gtk_text_iter_get_line(&cursor), NULL);
    tc_box_clear(self->message);
    gtk_widget_set_visible(GTK_WIDGET(self->message), marks != NULL);
    if (marks) {
        g_autofree char *sentence = tc_sentence(diagnostic_of(marks->data)->message);
        /* It hides the icon's baseline, with which GTK 4.8 gives the row two heights, and complains. */
        GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
        gtk_box_append(GTK_BOX(column), tc_severity_icon_new(diagnostic_of(marks->data)->severity));
        gtk_box_append(self->message, column);
        gtk_box_append(self->message, tc_label_new(sentence, NULL));
    }
}

/* The marks point into the latest model, so they are made again whenever that is replaced. */
static void show_diagnostics(TcSourceView *self)
{
    const TcDiagnostics *diagnostics = tc_document_latest_model(self->document)->diagnostics;
    GtkSourceBuffer *buffer = GTK_SOURCE_BUFFER(self->buffer);
    GtkTextIter start;
    GtkTextIter end;
    gtk_text_buffer_get_bounds(buffer_of(self), &start, &end);
    gtk_source_buffer_remove_source_marks(buffer, &start, &end, NULL);
    clear_tag(self, self->severity_tags[TC_WARNING]);
    clear_tag(self, self->severity_tags[TC_ERROR]);

    for (guint index = 0; index < tc_diagnostics_length(diagnostics); index++) {
        const TcDiagnostic *diagnostic = tc_diagnostics_get(diagnostics, index);
        if (!is_current(self, diagnostic->span))
            continue;
        tag_span(self, self->severity_tags[diagnostic->severity], diagnostic->span);
        start = tc_source_buffer_iter_at(self->buffer, diagnostic->span.start);
        GtkSourceMark *mark = gtk_source_buffer_create_source_mark(
            buffer, NULL, tc_severity_keyword(diagnostic->severity), &start);
        g_object_set_data(G_OBJECT(mark), "diagnostic", (gpointer)diagnostic);
    }
    tag_selected_slot(self);
    show_message(self);
}

static gboolean scroll_when_laid_out(gpointer view)
{
    TcSourceView *self = view;
    self->scroller = 0;
    gtk_text_view_scroll_to_mark(GTK_TEXT_VIEW(self->text), gtk_text_buffer_get_insert(buffer_of(self)), 0,
                                 TRUE, 1, 0.3);
    return G_SOURCE_REMOVE;
}

static void move_cursor(TcSourceView *self, guint offset)
{
    const GtkTextIter place = tc_source_buffer_iter_at(self->buffer, offset);
    gtk_text_buffer_place_cursor(buffer_of(self), &place);
    /* Before the lines have their heights, a scroll would fall short. */
    if (!self->scroller)
        self->scroller = g_idle_add(scroll_when_laid_out, self);
}

void tc_source_view_reveal(TcSourceView *self, guint offset)
{
    if (!is_listing(self))
        move_cursor(self, offset);
}

static void follow_selection(TcView *view)
{
    TcSourceView *self = TC_SOURCE_VIEW(view);
    const TcSpan span = selected_span(self);
    const GtkTextIter cursor = cursor_of(self);
    const guint offset = tc_source_buffer_offset_at(self->buffer, &cursor);
    tag_selected_slot(self);
    if (!self->selecting && is_current(self, span) && (offset < span.start || offset > span.end)) {
        self->selecting = TRUE;
        move_cursor(self, span.start);
        self->selecting = FALSE;
    }
}

static void on_map(TcSourceView *self)
{
    if (!self->scroller)
        self->scroller = g_idle_add(scroll_when_laid_out, self);
}

static void on_cursor_moved(TcSourceView *self)
{
    const TcModel *model = tc_document_shown_model(self->document);
    const GtkTextIter cursor = cursor_of(self);
    show_message(self);
    if (self->selecting || !gtk_widget_get_mapped(GTK_WIDGET(self)) ||
        tc_source_buffer_is_following(self->buffer) || !is_current(self, (TcSpan){.source = model->source}))
        return;
    self->selecting = TRUE;
    const guint offset = tc_source_buffer_offset_at(self->buffer, &cursor);
    if (is_listing(self))
        tc_session_select(self->session, tc_model_slot_at(model, offset));
    else
        tc_session_select_at(self->session, offset);
    tag_selected_slot(self);
    self->selecting = FALSE;
}

static void on_model_changed(TcSourceView *self)
{
    show_diagnostics(self);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
        follow_selection(TC_VIEW(self));
    } else if (gtk_widget_is_focus(GTK_WIDGET(self->text))) {
        on_cursor_moved(self);
        gtk_text_view_scroll_mark_onscreen(GTK_TEXT_VIEW(self->text),
                                           gtk_text_buffer_get_insert(buffer_of(self)));
    }
}

static void show_count(TcSourceView *self)
{
    const int count = gtk_source_search_context_get_occurrences_count(self->search);
    g_autofree char *text = g_strdup_printf(ngettext("%d match", "%d matches", MAX(count, 0)), count);
    tc_find_bar_show_count(self->find_bar, count >= 0 && *tc_find_bar_query(self->find_bar) ? text : "");
}

/* A direction of 0 keeps a match that starts at the selection. */
static void search(TcSourceView *self, int direction)
{
    GtkTextIter start;
    GtkTextIter end;
    gtk_text_buffer_get_selection_bounds(buffer_of(self), &start, &end);
    const GtkTextIter from = direction > 0 ? end : start;
    if (direction < 0 ? gtk_source_search_context_backward(self->search, &from, &start, &end, NULL)
                      : gtk_source_search_context_forward(self->search, &from, &start, &end, NULL)) {
        gtk_text_buffer_select_range(buffer_of(self), &start, &end);
        gtk_text_view_scroll_to_mark(GTK_TEXT_VIEW(self->text), gtk_text_buffer_get_insert(buffer_of(self)),
                                     0.2, FALSE, 0, 0);
    }
}

static void on_query_changed(TcSourceView *self)
{
    gtk_source_search_settings_set_search_text(gtk_source_search_context_get_settings(self->search),
                                               tc_find_bar_query(self->find_bar));
    search(self, 0);
    show_count(self);
}

static void on_find_toggled(TcSourceView *self)
{
    if (!tc_find_bar_is_open(self->find_bar))
        gtk_widget_grab_focus(GTK_WIDGET(self->text));
}

static void find(TcView *view)
{
    tc_find_bar_open(TC_SOURCE_VIEW(view)->find_bar);
}

static void add_severity(TcSourceView *self, TcSeverity severity, const GdkRGBA *colour)
{
    g_autoptr(GtkSourceMarkAttributes) attributes = gtk_source_mark_attributes_new();
    GdkRGBA tint = *colour;
    tint.alpha = 0.15F;

    gtk_source_mark_attributes_set_background(attributes, &tint);

    gtk_source_view_set_mark_attributes(self->text, tc_severity_keyword(severity), attributes, severity);
    self->severity_tags[severity] = gtk_text_buffer_create_tag(
        buffer_of(self), NULL, "underline", PANGO_UNDERLINE_ERROR, "underline-rgba", colour, NULL);
}

static void list_font(TcSourceView *self)
{
    const TcModel *model = tc_session_model(self->session);
    char *text = model->tfm ? tc_pl_write(model->tfm, model->vf) : g_strdup("");
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
    tc_document_replace_all(self->document, bytes);
    tc_document_settle(self->document);
}

/* A VPL file may say all that a PL file does. */
static void start_listing(TcSourceView *self)
{
    g_autoptr(TcSource) empty = tc_source_new_from_text("", "");
    self->document =
        tc_document_new(tc_workspace_lookup(tc_session_workspace(self->session)), TC_KIND_VPL, empty);
    list_font(self);
    g_signal_connect_object(tc_session_document(self->session), "model-changed", G_CALLBACK(list_font), self,
                            G_CONNECT_SWAPPED);
    gtk_text_view_set_editable(GTK_TEXT_VIEW(self->text), FALSE);
    gtk_widget_show(self->binary_banner);
}

static void start(TcView *view)
{
    TcSourceView *self = TC_SOURCE_VIEW(view);
    self->session = tc_view_session(view);
    if (is_listing(self))
        start_listing(self);
    else
        self->document = g_object_ref(tc_session_document(self->session));
    self->buffer = tc_source_buffer_new(self->document);
    tc_highlighting_apply(GTK_SOURCE_BUFFER(self->buffer),
                          tc_highlighting_language(tc_document_kind(self->document)));
    gtk_text_view_set_buffer(GTK_TEXT_VIEW(self->text), buffer_of(self));

    self->search = gtk_source_search_context_new(GTK_SOURCE_BUFFER(self->buffer), NULL);
    gtk_source_search_settings_set_wrap_around(gtk_source_search_context_get_settings(self->search), TRUE);
    self->slot_tag = gtk_text_buffer_create_tag(buffer_of(self), NULL, "background-rgba",
                                                &(GdkRGBA){0.21F, 0.52F, 0.89F, 0.16F}, NULL);
    add_severity(self, TC_WARNING, &(GdkRGBA){0.9F, 0.65F, 0.04F, 1});
    add_severity(self, TC_ERROR, &(GdkRGBA){0.88F, 0.11F, 0.14F, 1});

    const GtkTextIter top = tc_source_buffer_iter_at(self->buffer, 0);
    gtk_text_buffer_place_cursor(buffer_of(self), &top);
    g_signal_connect_object(self->search, "notify::occurrences-count", G_CALLBACK(show_count), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->buffer, "notify::cursor-position", G_CALLBACK(on_cursor_moved), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->document, "model-changed", G_CALLBACK(on_model_changed), self,
                            G_CONNECT_SWAPPED);
    on_model_changed(self);
}

static gboolean tc_source_view_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TC_SOURCE_VIEW(widget)->text));
}

/* In GtkSourceView 5.6, the gutter and the text view would keep each other alive: through the line numbers,
 * and through the lines that were last drawn, which only drawing the hidden gutter lets go of. */
static void end_text_view(GtkSourceView *text)
{
    GtkSourceGutter *gutter = gtk_source_view_get_gutter(text, GTK_TEXT_WINDOW_LEFT);
    for (GtkWidget *child = NULL; (child = gtk_widget_get_first_child(GTK_WIDGET(gutter)));)
        gtk_source_gutter_remove(gutter, GTK_SOURCE_GUTTER_RENDERER(child));
    g_autoptr(GtkSnapshot) nowhere = gtk_snapshot_new();
    gtk_widget_hide(GTK_WIDGET(gutter));
    GTK_WIDGET_GET_CLASS(gutter)->snapshot(GTK_WIDGET(gutter), nowhere);
}

static void tc_source_view_dispose(GObject *object)
{
    TcSourceView *self = TC_SOURCE_VIEW(object);
    g_clear_handle_id(&self->scroller, g_source_remove);
    if (self->search)
        g_signal_handlers_disconnect_by_data(self->search, self);
    g_clear_object(&self->search);
    if (self->buffer) {
        g_signal_handlers_disconnect_by_data(self->buffer, self);
        end_text_view(self->text);
    }
    g_clear_object(&self->buffer);
    if (self->document)
        g_signal_handlers_disconnect_by_data(self->document, self);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(tc_source_view_parent_class)->dispose(object);
}

static void tc_source_view_class_init(TcSourceViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_source_view_dispose;
    TC_VIEW_CLASS(class)->start = start;
    TC_VIEW_CLASS(class)->follow_selection = follow_selection;
    TC_VIEW_CLASS(class)->find = find;
    widget_class->grab_focus = tc_source_view_grab_focus;
    tc_highlighting_init();
    g_type_ensure(tc_find_bar_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/source-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TcSourceView, text);
    gtk_widget_class_bind_template_child(widget_class, TcSourceView, binary_banner);
    gtk_widget_class_bind_template_child(widget_class, TcSourceView, find_bar);
    gtk_widget_class_bind_template_child(widget_class, TcSourceView, message);
    gtk_widget_class_bind_template_callback(widget_class, on_map);
    gtk_widget_class_bind_template_callback(widget_class, on_query_changed);
    gtk_widget_class_bind_template_callback(widget_class, search);
    gtk_widget_class_bind_template_callback(widget_class, on_find_toggled);
}

static void tc_source_view_init(TcSourceView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
