// Gives this host the roles that its data asks for. docs/projects.md explains the layout.
def root = param 'root', type: 'path', default: '/', help: 'The folder to write into. Try a scratch folder.'
def name = param 'host', default: facts.networking.hostname, help: 'Which file of data/hosts to use.'

// A host without a file is refused, so that a misspelt name does not get the bare defaults.
def settings = merge(read_data('data/defaults.yaml'), read_data("data/hosts/${name}.yaml"))

include 'roles/*/role.groovy'

base name, root: root, *: settings.base
settings.vhosts.each { site, attributes -> vhost site, root: root, *: attributes }
settings.backups.each { job, attributes -> backup job, root: root, *: attributes }
