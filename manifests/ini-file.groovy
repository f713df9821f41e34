// The everyday uses of Ansible's ini_file.
def dir = params.dir ?: 'samples'

def menu = [path: "$dir/menu.ini", section: 'drinks']

ini_file 'change a value', *: menu, option: 'favourite', value: 'cocoa', mode: '0600'

ini_file 'add an option', *: menu, option: 'served', value: 'hot', backup: true

ini_file 'add one more value', *: menu, option: 'tea', value: 'mint', exclusive: false

ini_file 'exactly these values', *: menu, option: 'juice', values: ['apple', 'pear']
