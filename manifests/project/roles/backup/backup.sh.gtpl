<% def quoted = { word -> "'" + word.replace("'", "'\\''") + "'" } -%>
#!/bin/sh
set -eu
umask 077
store=/var/backups/<%= quoted(name) %>
mkdir -p "$store"
tar -czf "$store/$(date +%F).tar.gz" -- <%= folders.collect(quoted).join(' ') %>
find "$store" -name '*.tar.gz' -mtime +<%= keep_days %> -delete
