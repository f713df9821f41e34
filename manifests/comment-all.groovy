// Comments every live line of a file, and leaves blank lines and comments alone.
def dir = params.dir ?: 'samples'

edit_line("$dir/ssh/ssh_config") {
    comment_lines_containing(/\S/, '#')
}
