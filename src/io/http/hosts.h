/* Web addresses, and the hosts that the user has allowed. A model has no way to add one. */
#pragma once

#include "system/counted.h"

typedef enum { UPS_HOST_UNDECIDED, UPS_HOST_ALLOWED, UPS_HOST_DENIED } UpsHostVerdict;

/* Counted by reference; any thread may use it. */
typedef struct UpsHosts UpsHosts;

/* TEXT, which may be relative to BASE. NULL unless it is http or https, with a plain host and
 * without a user name. Its host is in ASCII and lower case. */
GUri *ups_address_parse (GUri *base, const char *text);
int ups_address_get_port (GUri *address);
/* Whether TO has the scheme, host and port of FROM, or is only the https form of it. */
gboolean ups_address_may_redirect (GUri *from, GUri *to);

/* OTHERS is the verdict on a host that has not been named. */
UpsHosts *ups_hosts_new (UpsHostVerdict others);
UPS_DECLARE_COUNTED (UpsHosts, ups_hosts)
/* NAME is HOST, for all its ports, or HOST:PORT. FALSE if it is neither. */
gboolean ups_hosts_decide (UpsHosts *hosts, const char *name, UpsHostVerdict verdict);
/* HOSTS may be NULL, and has then decided nothing. */
UpsHostVerdict ups_hosts_judge (UpsHosts *hosts, GUri *address);
/* In alphabetical order. */
GStrv ups_hosts_list (UpsHosts *hosts, UpsHostVerdict verdict);
void ups_hosts_forget (UpsHosts *hosts);
