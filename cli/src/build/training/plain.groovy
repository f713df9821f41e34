file 'app.conf', content: 'port=1\n#debug=no\n', replace: false, mode: '0644'
file_line 'port', path: 'app.conf', match: /^port=/, line: 'port=2'
file_line 'gone', path: 'app.conf', line: 'old', ensure: absent
shellvar 'debug', target: 'app.conf', value: 'yes', uncomment: true
setting 'size', path: 'app.conf', value: 3, validate: 'test -s %s'
exec 'held back', command: 'true', unless: 'true'
exec 'run', command: ['true'], onlyif: 'test -f app.conf', timeout: '1m', subscribe: 'file_line[port]'
file 'one.conf', content: 'port=1\n'
file 'two.conf', content: 'port=2\n'
