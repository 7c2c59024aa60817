/* Small things that many views need. */
#pragma once

#include "base/diagnostics.h"
#include "edit/kind.h"

#include <adwaita.h>

/* Plain text that wraps. `bytes` may come from a file; `style` may be NULL. */
GtkWidget *tc_label_new(const char *bytes, const char *style);
void tc_label_set(GtkLabel *label, const char *bytes);
void tc_widget_set_style(GtkWidget *widget, const char *style, gboolean on);
/* Gives the tooltip and the accessible name. */
void tc_widget_describe(GtkWidget *widget, const char *text);
/* Makes the menu on first use, so that no first frame waits for it. */
void tc_menu_button_defer(GtkMenuButton *button, GMenuModel *menu);
void tc_box_clear(GtkBox *box);
void tc_list_box_clear(GtkListBox *list);
/* A row with a key on the left and its value on the right. */
void tc_list_box_add_fact(GtkListBox *list, const char *key, GtkWidget *value);
/* The same with text for a value; nothing for NULL. */
void tc_list_box_add_text(GtkListBox *list, const char *key, const char *value);
/* Makes `list` the first `count` of `strings`. Only the stretch that differs is replaced, so a view keeps its
 * place. */
void tc_string_list_update(GtkStringList *list, const GPtrArray *strings, guint count);
/* The folder of `path`, with ~ for the home folder. */
char *tc_folder_for_people(const char *path);
/* A diagnostic's message with a capital. */
char *tc_sentence(const char *message);

/* Whether the span has a line: it has none in a binary file, or in a source that is only a name. */
gboolean tc_span_is_in_text(TcSpan span);
/* How actions name a text: by its path, or else by its name. */
const char *tc_source_address(const TcSource *source);
/* The target of win.reveal, which shows the text of a span. */
GVariant *tc_reveal_target(TcSpan span);
/* A "file:line" that leads there. */
GtkWidget *tc_link_new(TcSpan span);
/* The name of a file, which opens it if Typecase reads its kind. */
GtkWidget *tc_file_link_new(const char *path);
GtkWidget *tc_severity_icon_new(TcSeverity severity);
