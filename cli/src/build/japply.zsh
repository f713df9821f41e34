#compdef japply
# picocli writes one completion script for both shells; zsh runs it through its emulation of bash's completion.
source /usr/share/bash-completion/completions/japply
_bash_complete -o default -F _complete_japply
