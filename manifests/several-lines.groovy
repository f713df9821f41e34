// Three ways to add several lines at once.
def dir = params.dir ?: 'samples'

// Each line on its own: any that is missing is added.
['%ops ALL=(ALL) ALL', '%dev ALL=(www-data) ALL'].each { rule ->
    file_line rule, path: "$dir/sudoers", line: rule
}

// A run of lines that belong together.
file_line 'backup account', path: "$dir/sudoers", line: 'Defaults:backup !requiretty\nbackup ALL=(root) /usr/bin/rsync'

// A marked block, which can later be changed or removed as a whole.
blockinfile 'tills', path: "$dir/hosts", block: (1..3).collect { "192.0.2.3$it till$it" }.join('\n')
