#include "variants/variant-editor.h"

#include "base/text.h"
#include "commands/usage.h"
#include "edit/latex/relaxed.h"
#include "forms.h"
#include "state/query.h"
#include "variants/parts.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcVariantEditor {
    GtkBox parent;
    const TcSurvey *survey;
    char *filled; /* what the fields were last given */
    GtkEditable *command;
    GtkDropDown *scope;
    GtkDropDown *form; /* in the order of TcVariantForm */
    GtkEditable *value;
    GtkWidget *remove;
    GtkLabel *complaint;
};

G_DEFINE_FINAL_TYPE(TcVariantEditor, tc_variant_editor, GTK_TYPE_BOX)

static TcModel *model_of(const TcVariantEditor *self)
{
    return tc_session_model(self->survey->session);
}

static gboolean is_of(const TcVariant *variant, const TcUsage *usage)
{
    return !variant->is_default && g_str_equal(variant->command, usage->name) &&
           g_strcmp0(variant->argument, usage->argument) == 0;
}

static void add_scope(GPtrArray *scopes, char *scope)
{
    if (g_ptr_array_find_with_equal_func(scopes, scope, g_str_equal, NULL))
        g_free(scope);
    else
        g_ptr_array_add(scopes, scope);
}

/* The blocks that this file can fill, and what it has for the command already, on the path or not. */
static void offer_scopes(const TcVariantEditor *self, const char *chosen)
{
    const TcFontVariants *font = self->survey->font;
    const GPtrArray *variants = model_of(self)->latex->variants;
    g_auto(TcUsage) usage = tc_usage_parse(gtk_editable_get_text(self->command));
    g_autofree char *family = g_strjoin("/", font->font.encoding, font->font.family, "", NULL);
    g_autoptr(GPtrArray) scopes = g_ptr_array_new_with_free_func(g_free);
    for (guint index = 0; font->path && index < font->path->block_count; index++)
        if (font->path->blocks[index].kind == TC_BLOCK_FONT &&
            (model_of(self)->kind == TC_KIND_DEF || g_str_has_prefix(font->prefixes[index], family)))
            add_scope(scopes, g_strdup(font->prefixes[index]));
    add_scope(scopes, g_strconcat(family, "?/?", NULL));
    for (guint index = 0; index < variants->len; index++)
        if (is_of(g_ptr_array_index(variants, index), &usage))
            add_scope(scopes, tc_variant_scope(g_ptr_array_index(variants, index)));
    tc_drop_down_offer(self->scope, scopes, chosen);
}

static void show_state(TcVariantEditor *self)
{
    if (!self->survey)
        return;
    const TcVariantForm form = gtk_drop_down_get_selected(self->form);
    const GPtrArray *variants = model_of(self)->latex->variants;
    g_auto(TcUsage) usage = tc_usage_parse(gtk_editable_get_text(self->command));
    gboolean exists = FALSE;
    for (guint index = 0; index < variants->len && !exists; index++) {
        g_autofree char *scope = tc_variant_scope(g_ptr_array_index(variants, index));
        exists = is_of(g_ptr_array_index(variants, index), &usage) &&
                 g_strcmp0(scope, tc_drop_down_text(self->scope)) == 0;
    }
    gtk_widget_set_sensitive(self->remove, exists);
    gtk_widget_set_sensitive(GTK_WIDGET(self->value), form != TC_FORM_UNCOMPOSED);
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->value), form == TC_FORM_UNCOMPOSED ? ""
                                                           : form == TC_FORM_MACRO    ? _("TeX code")
                                                                                      : _("Slot number"));
}

void tc_variant_editor_use(TcVariantEditor *self, const TcSurvey *survey)
{
    g_autofree char *scope = g_strdup(tc_drop_down_text(self->scope));
    self->survey = survey && tc_survey_is_editable(survey) ? survey : NULL;
    if (survey)
        gtk_widget_set_visible(GTK_WIDGET(self), self->survey != NULL);
    if (self->survey)
        offer_scopes(self, scope);
    show_state(self);
}

static TcVariantForm form_of(const TcVariableUse *use, const TcVariantSearch *search)
{
    if (search->outcome == TC_OUTCOME_ACCENT)
        return use->argument ? TC_FORM_UNCOMPOSED : TC_FORM_ACCENT;
    return search->outcome == TC_OUTCOME_COMMAND ? TC_FORM_MACRO : TC_FORM_SLOT;
}

void tc_variant_editor_fill(TcVariantEditor *self, const TcVariableUse *use, const TcVariantSearch *search)
{
    if (!self->survey)
        return;
    const TcVariant *found =
        search->variant && g_strcmp0(search->variant->argument, use->argument) == 0 ? search->variant : NULL;
    const TcVariantForm form = found ? found->form : form_of(use, search);
    g_autofree char *usage = tc_text_for_people(use->usage);
    g_autofree char *scope = found ? tc_variant_scope(found) : g_strdup("");
    g_autofree char *value = form == TC_FORM_MACRO ? tc_text_for_people(found ? found->body : "")
                             : form == TC_FORM_UNCOMPOSED || search->slot < 0
                                 ? g_strdup("")
                                 : tc_slot_format(search->slot, tc_form_number_base(self->survey->session));
    g_autofree char *filled = g_strdup_printf("%s %s %d %s", usage, scope, form, value);
    if (g_strcmp0(filled, self->filled) == 0)
        return;
    g_free(self->filled);
    self->filled = g_steal_pointer(&filled);
    gtk_editable_set_text(self->command, usage);
    gtk_editable_set_text(self->value, value);
    gtk_drop_down_set_selected(self->form, form);
    offer_scopes(self, scope);
    tc_form_complain(self->complaint, NULL);
}

static void on_refused(GtkWidget *editor, const char *reason)
{
    tc_form_complain(TC_VARIANT_EDITOR(editor)->complaint, reason);
}

static void send(TcVariantEditor *self, const TcIntent *intents, guint count)
{
    const char *problem = tc_edit_check(model_of(self)->kind, &intents[count - 1]);
    tc_form_complain(self->complaint, problem);
    if (problem)
        return;
    tc_variants_edit(GTK_WIDGET(self), intents, count, on_refused);
    g_signal_emit_by_name(self, "sent", &intents[count - 1]);
}

/* An .fd file is read without a .def file that is not saved yet, but the font's own search knows both. */
static gboolean find_role(const TcVariantEditor *self, TcIntent *intent)
{
    g_autoptr(TcVariantSearch) search = tc_typesetter_search(self->survey->typesetter, self->survey->request,
                                                             intent->command, intent->argument);
    if (search->probes->len == 0)
        return FALSE;
    const char *first = g_array_index(search->probes, TcVariantProbe, 0).name;
    intent->role =
        g_str_has_suffix(first, intent->command) ? TC_COMPOSITION_OF_VARIANT : TC_VARIANT_OF_COMPOSITION;
    intent->role_is_known = TRUE;
    return TRUE;
}

static void on_set(TcVariantEditor *self)
{
    if (!self->survey)
        return;
    g_auto(TcUsage) usage = tc_usage_parse(gtk_editable_get_text(self->command));
    g_autofree char *value = tc_form_text(self->value);
    TcIntent intents[] = {
        {TC_EDIT_MAKE_VARIABLE, .command = usage.name, .argument = usage.argument},
        {TC_EDIT_SET_VARIANT, tc_slot_parse(value, tc_form_number_base(self->survey->session)),
         .scope = tc_drop_down_text(self->scope), .command = usage.name, .argument = usage.argument,
         .form = gtk_drop_down_get_selected(self->form), .spec = value}};
    if (model_of(self)->kind == TC_KIND_DEF)
        send(self, intents, 2);
    else if (tc_edit_check(TC_KIND_FD, &intents[1]) || find_role(self, &intents[1]))
        send(self, &intents[1], 1);
    else
        tc_form_complain(self->complaint,
                         _("LaTeX never looks for variants of this command. Make it variable in "
                           "the encoding’s .def file first."));
}

static void on_remove(TcVariantEditor *self)
{
    g_auto(TcUsage) usage = tc_usage_parse(gtk_editable_get_text(self->command));
    if (self->survey)
        send(self,
             &(TcIntent){TC_EDIT_REMOVE_VARIANT, .scope = tc_drop_down_text(self->scope),
                         .command = usage.name, .argument = usage.argument},
             1);
}

static gboolean tc_variant_editor_grab_focus(GtkWidget *widget)
{
    const TcVariantEditor *self = TC_VARIANT_EDITOR(widget);
    return gtk_widget_grab_focus(GTK_WIDGET(self->command));
}

static void tc_variant_editor_finalize(GObject *object)
{
    g_free(TC_VARIANT_EDITOR(object)->filled);
    G_OBJECT_CLASS(tc_variant_editor_parent_class)->finalize(object);
}

static void tc_variant_editor_class_init(TcVariantEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_variant_editor_finalize;
    widget_class->grab_focus = tc_variant_editor_grab_focus;
    g_signal_new("sent", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/variant-editor.ui");
    gtk_widget_class_bind_template_child(widget_class, TcVariantEditor, command);
    gtk_widget_class_bind_template_child(widget_class, TcVariantEditor, scope);
    gtk_widget_class_bind_template_child(widget_class, TcVariantEditor, form);
    gtk_widget_class_bind_template_child(widget_class, TcVariantEditor, value);
    gtk_widget_class_bind_template_child(widget_class, TcVariantEditor, remove);
    gtk_widget_class_bind_template_child(widget_class, TcVariantEditor, complaint);
    gtk_widget_class_bind_template_callback(widget_class, show_state);
    gtk_widget_class_bind_template_callback(widget_class, on_set);
    gtk_widget_class_bind_template_callback(widget_class, on_remove);
}

static void tc_variant_editor_init(TcVariantEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
