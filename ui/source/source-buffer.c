#include "source/source-buffer.h"

#include "base/text.h"

struct _TcSourceBuffer {
    GtkSourceBuffer parent;
    TcDocument *document;
    TcMapping mapping;
    guint hidden; /* the length of the byte order mark */
    /* The last place that was asked for, from which the next is counted. The numbers leave out `hidden`. */
    struct {
        TcSource *source;
        guint bytes, characters;
    } known;
    gboolean following, leading;
    gboolean in_action, action_has_changed;
    /* Where the last keystroke left off, if the next may join it in one undo step. */
    gboolean run_open, run_deletes;
    guint run_offset;
};

G_DEFINE_FINAL_TYPE(TcSourceBuffer, tc_source_buffer, GTK_SOURCE_TYPE_BUFFER)

GtkTextIter tc_source_buffer_iter_at(TcSourceBuffer *self, guint offset)
{
    TcSource *source = tc_document_source(self->document);
    const char *text = source->data + self->hidden;
    guint bytes = CLAMP(offset, self->hidden, source->size) - self->hidden;
    while (self->mapping == TC_MAPPING_UTF8 && bytes > 0 && offset < source->size &&
           ((guchar)text[bytes] & 0xC0) == 0x80)
        bytes--;
    if (self->known.source != source) {
        g_clear_pointer(&self->known.source, tc_source_unref);
        self->known.source = tc_source_ref(source);
        self->known.bytes = self->known.characters = 0;
    }
    if (bytes < self->known.bytes)
        self->known.characters -=
            tc_mapping_count_characters(self->mapping, text + bytes, self->known.bytes - bytes);
    else
        self->known.characters +=
            tc_mapping_count_characters(self->mapping, text + self->known.bytes, bytes - self->known.bytes);
    self->known.bytes = bytes;
    GtkTextIter iter;
    gtk_text_buffer_get_iter_at_offset(GTK_TEXT_BUFFER(self), &iter, (int)self->known.characters);
    return iter;
}

guint tc_source_buffer_offset_at(const TcSourceBuffer *self, const GtkTextIter *iter)
{
    const TcSource *source = tc_document_source(self->document);
    return self->hidden +
           tc_mapping_count_bytes(self->mapping, source->data + self->hidden, gtk_text_iter_get_offset(iter));
}

gboolean tc_source_buffer_is_following(const TcSourceBuffer *self)
{
    return self->following || self->leading;
}

static void send(TcSourceBuffer *self, guint start, guint end, const char *text, gsize length)
{
    const gboolean deletes = length == 0;
    const gboolean keystroke = (deletes ? end - start : length) <= 4;
    const gboolean continues = self->run_open && keystroke && deletes == self->run_deletes &&
                               (start == self->run_offset || end == self->run_offset);
    self->leading = TRUE;
    tc_document_replace(self->document, start, end, text, length, continues || self->action_has_changed);
    self->leading = FALSE;
    self->action_has_changed = self->in_action;
    self->run_open = keystroke && (deletes || !g_ascii_isspace(text[0]));
    self->run_deletes = deletes;
    self->run_offset = start + (guint)length;
}

static void tc_source_buffer_insert_text(GtkTextBuffer *buffer, GtkTextIter *place, const char *text,
                                         int length)
{
    TcSourceBuffer *self = TC_SOURCE_BUFFER(buffer);
    g_autofree char *shown = NULL;
    if (!self->following && length > 0) {
        g_autoptr(GString) lines = g_string_new(NULL);
        tc_text_append_lines(lines, text, length, tc_source_newline(tc_document_source(self->document)));
        g_autoptr(GString) bytes = tc_mapping_encode(self->mapping, lines->str, lines->len);
        const guint offset = tc_source_buffer_offset_at(self, place);
        send(self, offset, offset, bytes->str, bytes->len);
        text = shown = tc_mapping_decode(self->mapping, bytes->str, bytes->len);
        length = (int)strlen(shown);
    }
    GTK_TEXT_BUFFER_CLASS(tc_source_buffer_parent_class)->insert_text(buffer, place, text, length);
}

static void tc_source_buffer_delete_range(GtkTextBuffer *buffer, GtkTextIter *start, GtkTextIter *end)
{
    TcSourceBuffer *self = TC_SOURCE_BUFFER(buffer);
    if (!self->following && !gtk_text_iter_equal(start, end))
        send(self, tc_source_buffer_offset_at(self, start), tc_source_buffer_offset_at(self, end), "", 0);
    GTK_TEXT_BUFFER_CLASS(tc_source_buffer_parent_class)->delete_range(buffer, start, end);
}

static void on_action_begun(TcSourceBuffer *self)
{
    self->in_action = TRUE;
}

static void on_action_ended(TcSourceBuffer *self)
{
    self->in_action = self->action_has_changed = FALSE;
}

/* Neither a character nor a CRLF may be cut in two. */
static gboolean is_boundary(const char *text, gsize at)
{
    return ((guchar)text[at] & 0xC0) != 0x80 && !(at > 0 && text[at] == '\n' && text[at - 1] == '\r');
}

/* Replaces only the stretch that differs, which keeps the view where it is. */
static void replace_text(GtkTextBuffer *buffer, const char *new)
{
    g_autofree char *old = NULL;
    g_object_get(buffer, "text", &old, NULL);
    gsize old_end = strlen(old);
    gsize new_end = strlen(new);
    gsize start = 0;
    while (old[start] && old[start] == new[start])
        start++;
    if (start == old_end && start == new_end)
        return;
    while (!is_boundary(old, start) || !is_boundary(new, start))
        start--;
    for (; MIN(old_end, new_end) > start && old[old_end - 1] == new[new_end - 1]; old_end--)
        new_end--;
    for (; !is_boundary(old, old_end) || !is_boundary(new, new_end); old_end++)
        new_end++;

    GtkTextIter from;
    GtkTextIter to;
    gtk_text_buffer_get_iter_at_offset(buffer, &from, (int)g_utf8_strlen(old, (gssize)start));
    gtk_text_buffer_get_iter_at_offset(buffer, &to, (int)g_utf8_strlen(old, (gssize)old_end));
    gtk_text_buffer_delete(buffer, &from, &to);
    gtk_text_buffer_insert(buffer, &from, new + start, (int)(new_end - start));
    gtk_text_buffer_place_cursor(buffer, &from);
}

static void follow_document(TcSourceBuffer *self)
{
    if (self->leading)
        return;
    const TcSource *source = tc_document_source(self->document);
    self->known.bytes = self->known.characters = 0;
    self->hidden = source->text_start;
    self->mapping = tc_mapping_detect(source->data, source->size);
    g_autofree char *text =
        tc_mapping_decode(self->mapping, source->data + self->hidden, source->size - self->hidden);
    self->run_open = FALSE;
    self->following = TRUE;
    replace_text(GTK_TEXT_BUFFER(self), text);
    self->following = FALSE;
}

TcSourceBuffer *tc_source_buffer_new(TcDocument *document)
{
    TcSourceBuffer *self = g_object_new(tc_source_buffer_get_type(), "enable-undo", FALSE, NULL);
    self->document = document;
    g_signal_connect_object(document, "text-changed", G_CALLBACK(follow_document), self, G_CONNECT_SWAPPED);
    g_signal_connect(self, "begin-user-action", G_CALLBACK(on_action_begun), NULL);
    g_signal_connect(self, "end-user-action", G_CALLBACK(on_action_ended), NULL);
    follow_document(self);
    return self;
}

static void tc_source_buffer_finalize(GObject *object)
{
    g_clear_pointer(&TC_SOURCE_BUFFER(object)->known.source, tc_source_unref);
    G_OBJECT_CLASS(tc_source_buffer_parent_class)->finalize(object);
}

static void tc_source_buffer_class_init(TcSourceBufferClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_source_buffer_finalize;
    GTK_TEXT_BUFFER_CLASS(class)->insert_text = tc_source_buffer_insert_text;
    GTK_TEXT_BUFFER_CLASS(class)->delete_range = tc_source_buffer_delete_range;
}

static void tc_source_buffer_init(TcSourceBuffer *self)
{
}
