define('backup', help: 'Packs folders into /var/backups each night.', attributes: [
    root     : [type: 'path', default: '/', help: 'The folder to write into.'],
    folders  : [type: 'list', help: 'What to pack.'],
    hour     : [type: 'integer', min: 0, max: 23, default: 2, help: 'When it starts.'],
    keep_days: [type: 'integer', min: 0, default: 7, help: 'How long an archive is kept.'],
]) { name, a ->
    def script = "/usr/local/sbin/backup-$name"
    file "$a.root$script", template: 'backup.sh.gtpl', data: [name: name, *: a], mode: '0755', parents: true
    file "$a.root/etc/cron.d/backup-$name", content: "0 $a.hour * * * root $script\n", parents: true
}
