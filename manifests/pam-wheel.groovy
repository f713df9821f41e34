// Lets members of wheel use su without a password, by uncommenting one PAM line however it is spaced.
def dir = params.dir ?: 'samples'

edit_line("$dir/pam.d/su") {
    uncomment_lines_matching(/auth\s+sufficient\s+pam_wheel\.so trust.*/, '#')
}
