/** The formats whose keys stand in blocks: nginx, Dovecot, apt.conf, Apache and ssh_config. */
package japply.resources.formats.blocks;
