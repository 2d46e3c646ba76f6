#include "io/http/hosts.h"

#define LONGEST_ADDRESS 8000
#define LONGEST_HOST 253
#define HTTP_PORT 80
#define HTTPS_PORT 443

/* Those of libsoup, which is given the parsed address and so cannot read another host in it. */
#define FLAGS                                                                      \
  (G_URI_FLAGS_HAS_PASSWORD | G_URI_FLAGS_ENCODED_PATH | G_URI_FLAGS_ENCODED_QUERY \
   | G_URI_FLAGS_ENCODED_FRAGMENT | G_URI_FLAGS_SCHEME_NORMALIZE)

struct UpsHosts {
  GMutex mutex;
  GHashTable *verdicts; /* by “host”, or “host port” */
  UpsHostVerdict others;
};

static gboolean
is_plain_host (const char *host)
{
  return *host && strlen (host) <= LONGEST_HOST && !strchr (host, '%')
         && (!host[strspn (host, G_CSET_a_2_z G_CSET_DIGITS ".-_")]
             || g_hostname_is_ip_address (host));
}

static gboolean
is_secure (GUri *address)
{
  return g_str_equal (g_uri_get_scheme (address), "https");
}

GUri *
ups_address_parse (GUri *base, const char *text)
{
  /* A space or a line end must not reach the request as it is. */
  g_autofree char *escaped =
      strlen (text) <= LONGEST_ADDRESS ? g_uri_escape_string (
          text,
          G_URI_RESERVED_CHARS_GENERIC_DELIMITERS G_URI_RESERVED_CHARS_SUBCOMPONENT_DELIMITERS "%",
          FALSE)
                                       : NULL;
  g_autoptr (GUri) uri = escaped ? g_uri_parse_relative (base, escaped, FLAGS, NULL) : NULL;
  g_autofree char *host =
      uri && g_uri_get_host (uri) ? g_ascii_strdown (g_uri_get_host (uri), -1) : NULL;

  if (!host || !is_plain_host (host) || g_uri_get_userinfo (uri) || g_uri_get_port (uri) == 0
      || !(is_secure (uri) || g_str_equal (g_uri_get_scheme (uri), "http")))
    return NULL;
  return g_uri_build (FLAGS, g_uri_get_scheme (uri), NULL, host, g_uri_get_port (uri),
                      g_uri_get_path (uri), g_uri_get_query (uri), NULL);
}

int
ups_address_get_port (GUri *address)
{
  return g_uri_get_port (address) > 0 ? g_uri_get_port (address)
         : is_secure (address)        ? HTTPS_PORT
                                      : HTTP_PORT;
}

gboolean
ups_address_may_redirect (GUri *from, GUri *to)
{
  if (!g_str_equal (g_uri_get_host (from), g_uri_get_host (to)))
    return FALSE;
  if (is_secure (from) == is_secure (to))
    return ups_address_get_port (from) == ups_address_get_port (to);
  return is_secure (to) && ups_address_get_port (from) == HTTP_PORT
         && ups_address_get_port (to) == HTTPS_PORT;
}

UpsHosts *
ups_hosts_new (UpsHostVerdict others)
{
  UpsHosts *hosts = g_atomic_rc_box_new0 (UpsHosts);

  g_mutex_init (&hosts->mutex);
  hosts->verdicts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  hosts->others = others;
  return hosts;
}

static void
hosts_clear (gpointer data)
{
  UpsHosts *hosts = data;

  g_mutex_clear (&hosts->mutex);
  g_hash_table_unref (hosts->verdicts);
}

UPS_DEFINE_COUNTED (UpsHosts, ups_hosts, hosts_clear)

static char *
key_with_port (GUri *address)
{
  return g_strdup_printf ("%s %d", g_uri_get_host (address), ups_address_get_port (address));
}

gboolean
ups_hosts_decide (UpsHosts *hosts, const char *name, UpsHostVerdict verdict)
{
  gboolean is_bare_ipv6 = strchr (name, ':') && g_hostname_is_ip_address (name);
  g_autofree char *text = g_strdup_printf (is_bare_ipv6 ? "http://[%s]" : "http://%s", name);
  g_autoptr (GUri) address =
      strpbrk (name, "/?#") || (!is_bare_ipv6 && g_str_has_suffix (name, ":"))
          ? NULL
          : ups_address_parse (NULL, text);
  const char *colon = is_bare_ipv6 ? NULL : strrchr (name, ':');

  if (!address)
    return FALSE;
  g_mutex_lock (&hosts->mutex);
  /* The parsed address does not keep a port that is the default. */
  g_hash_table_insert (hosts->verdicts,
                       colon && !strchr (colon, ']') ? key_with_port (address)
                                                     : g_strdup (g_uri_get_host (address)),
                       GUINT_TO_POINTER (verdict));
  g_mutex_unlock (&hosts->mutex);
  return TRUE;
}

UpsHostVerdict
ups_hosts_judge (UpsHosts *hosts, GUri *address)
{
  g_autofree char *key = key_with_port (address);
  gpointer verdict;

  if (!hosts)
    return UPS_HOST_UNDECIDED;
  g_mutex_lock (&hosts->mutex);
  verdict = g_hash_table_lookup (hosts->verdicts, key);
  if (!verdict)
    verdict = g_hash_table_lookup (hosts->verdicts, g_uri_get_host (address));
  g_mutex_unlock (&hosts->mutex);
  return verdict ? GPOINTER_TO_UINT (verdict) : hosts->others;
}

GStrv
ups_hosts_list (UpsHosts *hosts, UpsHostVerdict verdict)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  g_autoptr (GList) keys = NULL;

  g_mutex_lock (&hosts->mutex);
  keys = g_list_sort (g_hash_table_get_keys (hosts->verdicts), (GCompareFunc) g_strcmp0);
  for (const GList *key = keys; key; key = key->next)
    if (GPOINTER_TO_UINT (g_hash_table_lookup (hosts->verdicts, key->data)) == verdict)
      g_strv_builder_add (names, key->data);
  g_mutex_unlock (&hosts->mutex);
  return g_strv_builder_end (names);
}

void
ups_hosts_forget (UpsHosts *hosts)
{
  g_mutex_lock (&hosts->mutex);
  g_hash_table_remove_all (hosts->verdicts);
  g_mutex_unlock (&hosts->mutex);
}
