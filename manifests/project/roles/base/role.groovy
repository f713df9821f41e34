define('base', help: 'What every host has: a greeting and its time servers.', attributes: [
    root        : [type: 'path', default: '/', help: 'The folder to write into.'],
    contact     : [help: 'Whom to tell about trouble.'],
    stage       : [choices: ['production', 'test'], help: 'What the host is used for.'],
    time_servers: [type: 'list', help: 'The NTP servers, with the preferred server first.'],
]) { name, a ->
    file "$a.root/etc/motd", template: 'motd.gtpl', data: [name: name, *: a], parents: true
    file "$a.root/etc/chrony/sources.d/site.sources", template: 'site.sources.gtpl', data: a, parents: true
}
