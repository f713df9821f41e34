def folder = params.folder ?: 'site'
def reload = exec 'reload', command: "test -d ${folder}", refreshonly: true
def home = file folder, ensure: directory

define('vhost') { title, args ->
    lineinfile "host $title", path: "$folder/hosts", line: "$args.ip $title", regexp: ~/ $title$/, create: true
}

def settings = bundle('settings', notify: reload) {
    [shop: 1, blog: 2].each { name, number -> vhost name, ip: "192.0.2.$number" }
    (1..20).each { file_line "key $it", path: "$folder/hosts", match: /^key$it=/, line: "key$it=${it * 2}" }
    for (int i = 0; i < 2; i++) {
        ini_file "option $i", path: "$folder/app.ini", section: 'main', option: "o$i", value: "${secret('training')}"
    }
    blockinfile 'block', path: "$folder/app.ini", block: ['a', 'b'].collect { it.toUpperCase() }.join('\n')
    replace 'rename', path: "$folder/hosts", regexp: /^old (\w+)/, replace: 'new \\1', unless: { facts.os.family == 'none' }
    sshd_config 'Port', path: "$folder/sshd_config", value: [22, 2222], create: true
    edit_line("$folder/sshd_config") {
        set_config_values UseDNS: 'no'
        comment_lines_containing 'floppy', '#'
    }
}

home >> settings
if (stat('data.yaml')) {
    println merge(read_data('data.yaml'), [more: true])
}
tidy folder, matches: '*.tmp', age: '1d', when: reload.changed
