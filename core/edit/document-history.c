/* Undo and redo, also of steps that several documents share. */
#include "edit/document-private.h"

typedef enum { BACK, FORWARD } Direction;

typedef struct {
    GPtrArray *patches; /* arrays of TcPatch, which apply from the last to the first */
    /* NULL unless the step is shared. Each TcDocument in it has one step with this very array. */
    GPtrArray *partners;
} Step;

static void free_step(gpointer data)
{
    Step *step = data;
    g_ptr_array_unref(step->patches);
    g_clear_pointer(&step->partners, g_ptr_array_unref);
    g_free(step);
}

static Step *add_step(GPtrArray *steps)
{
    Step *step = g_new0(Step, 1);
    step->patches = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_ptr_array_add(steps, step);
    return step;
}

static Step *last_step(const GPtrArray *steps)
{
    return steps->len > 0 ? g_ptr_array_index(steps, steps->len - 1) : NULL;
}

static GPtrArray *steps_of(const TcDocument *self, Direction direction)
{
    return direction == BACK ? self->undo_steps : self->redo_steps;
}

static GBytes *apply_recording(const GArray *patches, GBytes *bytes, Step *step)
{
    GArray *inverse = tc_patches_new();
    g_ptr_array_add(step->patches, inverse);
    return tc_patches_apply(patches, bytes, inverse);
}

/* Takes the steps out, and notes the shared ones in `lost`. */
static void drop_redo_steps(TcDocument *self, guint count, GPtrArray *lost)
{
    for (guint index = 0; index < count; index++) {
        const Step *step = g_ptr_array_index(self->redo_steps, index);
        if (step->partners)
            g_ptr_array_add(lost, g_ptr_array_ref(step->partners));
    }
    g_ptr_array_remove_range(self->redo_steps, 0, count);
}

static gboolean is_shared_by(gconstpointer item, gconstpointer partners)
{
    const Step *step = item;
    return step->partners == partners;
}

/* What one document can no longer redo, its partners cannot either, nor anything that came after it. */
static void forget_future(TcDocument *self)
{
    g_autoptr(GPtrArray) lost = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GPtrArray) touched = g_ptr_array_new_with_free_func(g_object_unref);
    drop_redo_steps(self, self->redo_steps->len, lost);
    for (guint done = 0; done < lost->len; done++) {
        const GPtrArray *partners = g_ptr_array_index(lost, done);
        for (guint index = 0, place = 0; index < partners->len; index++) {
            TcDocument *partner = g_ptr_array_index(partners, index);
            if (g_ptr_array_find_with_equal_func(partner->redo_steps, partners, is_shared_by, &place)) {
                drop_redo_steps(partner, place + 1, lost);
                g_ptr_array_add(touched, g_object_ref(partner));
            }
        }
    }
    for (guint index = 0; index < touched->len; index++)
        tc_document_note_state(g_ptr_array_index(touched, index));
}

GBytes *tc_document_record(TcDocument *self, const GArray *patches, gboolean join)
{
    forget_future(self);
    Step *last = last_step(self->undo_steps);
    return apply_recording(patches, self->source->bytes,
                           join && last && !last->partners ? last : add_step(self->undo_steps));
}

gboolean tc_document_apply_together(const TcDocumentChange *changes, guint count)
{
    for (guint index = 0; index < count; index++)
        tc_document_finish_edits(changes[index].document);
    for (guint index = 0; index < count; index++)
        if (!g_bytes_equal(changes[index].document->source->bytes, changes[index].planned_on->bytes))
            return FALSE;

    g_autoptr(GPtrArray) partners = g_ptr_array_new();
    for (guint index = 0; index < count; index++) {
        TcDocument *document = changes[index].document;
        if (changes[index].edit->patches->len == 0)
            continue;
        g_autoptr(GBytes) bytes = tc_document_record(document, changes[index].edit->patches, FALSE);
        last_step(document->undo_steps)->partners = g_ptr_array_ref(partners);
        g_ptr_array_add(partners, document);
        /* The edit's own model may have been read with the old text of a partner. */
        tc_document_set_bytes(document, bytes);
    }
    return TRUE;
}

static void take_step(TcDocument *self, Direction direction)
{
    GPtrArray *steps = steps_of(self, direction);
    Step *step = g_ptr_array_steal_index(steps, steps->len - 1);
    Step *way_back = add_step(steps_of(self, direction == BACK ? FORWARD : BACK));
    g_autoptr(GBytes) bytes = g_bytes_ref(self->source->bytes);
    way_back->partners = g_steal_pointer(&step->partners);
    for (guint index = step->patches->len; index-- > 0;) {
        GBytes *earlier = bytes;
        bytes = apply_recording(g_ptr_array_index(step->patches, index), earlier, way_back);
        g_bytes_unref(earlier);
    }
    free_step(step);
    tc_document_set_bytes(self, bytes);
}

static TcDocument *travel_together(GPtrArray *partners, Direction direction)
{
    g_autoptr(GPtrArray) documents = g_ptr_array_new_with_free_func(g_object_unref);
    for (guint index = 0; index < partners->len; index++)
        g_ptr_array_add(documents, g_object_ref(g_ptr_array_index(partners, index)));
    for (guint index = 0; index < documents->len; index++)
        tc_document_finish_edits(g_ptr_array_index(documents, index));
    for (guint index = 0; index < documents->len; index++) {
        const Step *next = last_step(steps_of(g_ptr_array_index(documents, index), direction));
        /* An edit that was still waiting may have ended the step for all. */
        if (!next || next->partners != partners)
            return next ? g_ptr_array_index(documents, index) : NULL;
    }
    for (guint index = 0; index < documents->len; index++)
        take_step(g_ptr_array_index(documents, index), direction);
    return NULL;
}

static TcDocument *travel(TcDocument *self, Direction direction)
{
    tc_document_finish_edits(self);
    const Step *step = last_step(steps_of(self, direction));
    g_autoptr(GPtrArray) partners = step && step->partners ? g_ptr_array_ref(step->partners) : NULL;
    if (partners)
        return travel_together(partners, direction);
    if (step)
        take_step(self, direction);
    return NULL;
}

TcDocument *tc_document_undo(TcDocument *self)
{
    return travel(self, BACK);
}

TcDocument *tc_document_redo(TcDocument *self)
{
    return travel(self, FORWARD);
}

gboolean tc_document_can_undo(const TcDocument *self)
{
    return self->undo_steps->len > 0 || tc_document_is_editing(self);
}

gboolean tc_document_can_redo(const TcDocument *self)
{
    return self->redo_steps->len > 0;
}

void tc_document_init_history(TcDocument *self)
{
    self->undo_steps = g_ptr_array_new_with_free_func(free_step);
    self->redo_steps = g_ptr_array_new_with_free_func(free_step);
}

void tc_document_clear_history(TcDocument *self)
{
    for (Direction direction = BACK; direction <= FORWARD; direction++) {
        GPtrArray *steps = steps_of(self, direction);
        for (guint index = 0; index < steps->len; index++) {
            const Step *step = g_ptr_array_index(steps, index);
            if (step->partners)
                g_ptr_array_remove(step->partners, self);
        }
        g_ptr_array_unref(steps);
    }
}
