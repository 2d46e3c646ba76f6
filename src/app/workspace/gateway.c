#include "app/workspace/gateway.h"

#include "app/widgets/widgets.h"

struct _UpsGateway {
  GObject parent_instance;
  UpsHosts *hosts;
  double real_time;
  GPtrArray *plotted;  /* of UpsJournal, or NULL */
  UpsJournal *stepped; /* NULL unless it is the later */
};

G_DEFINE_FINAL_TYPE (UpsGateway, ups_gateway, G_TYPE_OBJECT)

static void
drop_journals (UpsGateway *self)
{
  g_clear_pointer (&self->plotted, g_ptr_array_unref);
  g_clear_pointer (&self->stepped, ups_journal_unref);
}

/* The hosts are new ones, so that what a run of the old model is granted cannot pass to this. */
void
ups_gateway_reset (UpsGateway *self)
{
  ups_hosts_forget (self->hosts);
  ups_hosts_unref (self->hosts);
  self->hosts = ups_hosts_new (UPS_HOST_UNDECIDED);
  drop_journals (self);
  ups_gateway_set_real_time (self, 0);
}

UpsHosts *
ups_gateway_get_hosts (UpsGateway *self)
{
  return self->hosts;
}

double
ups_gateway_get_real_time (UpsGateway *self)
{
  return self->real_time;
}

void
ups_gateway_set_real_time (UpsGateway *self, double factor)
{
  if (factor == self->real_time)
    return;
  self->real_time = factor;
  g_signal_emit_by_name (self, "changed");
}

void
ups_gateway_note_run (UpsGateway *self, GPtrArray *journals)
{
  drop_journals (self);
  self->plotted = g_ptr_array_ref (journals);
}

void
ups_gateway_note_session (UpsGateway *self, UpsJournal *journal)
{
  g_clear_pointer (&self->stepped, ups_journal_unref);
  self->stepped = ups_journal_ref (journal);
}

UpsJournal *
ups_gateway_get_plotted (UpsGateway *self, guint context)
{
  return self->plotted && context < self->plotted->len
                 && !ups_journal_is_empty (self->plotted->pdata[context])
             ? self->plotted->pdata[context]
             : NULL;
}

GPtrArray *
ups_gateway_list_answers (UpsGateway *self)
{
  GPtrArray *prompts = ups_prompts_new ();

  if (self->stepped)
    ups_journal_list_answers (self->stepped, prompts);
  for (guint i = 0; !self->stepped && self->plotted && i < self->plotted->len; i++)
    ups_journal_list_answers (self->plotted->pdata[i], prompts);
  return prompts;
}

static void
ups_gateway_finalize (GObject *object)
{
  drop_journals (UPS_GATEWAY (object));
  ups_hosts_unref (UPS_GATEWAY (object)->hosts);
  G_OBJECT_CLASS (ups_gateway_parent_class)->finalize (object);
}

static void
ups_gateway_class_init (UpsGatewayClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ups_gateway_finalize;
  UPS_SIGNAL (UPS_TYPE_GATEWAY, "changed", 0);
}

static void
ups_gateway_init (UpsGateway *self)
{
  self->hosts = ups_hosts_new (UPS_HOST_UNDECIDED);
}
