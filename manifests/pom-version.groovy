// Sets the version between two markers, and no other. Try -P version=2.0.0.
def dir = params.dir ?: 'samples'

replace 'release version', path: "$dir/pom.xml",
    after: '<!-- TEMPLATE:BEGIN', until: '<!-- TEMPLATE:END -->',
    regexp: /<version>\d[\w.-]*</, replace: "<version>${params.version ?: '1.0.1'}<"
