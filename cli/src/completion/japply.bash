# shellcheck shell=bash
# Completion for japply in bash. `japply --complete` names the kind of file that fits, and then the words that fit.

_complete_japply() {
    local current=$2 words=() answer=() word at

    # Bash splits --color=never into three words, which japply needs as one.
    for ((at = 1; at <= COMP_CWORD; at++)); do
        word=${COMP_WORDS[at]}
        if ((at == COMP_CWORD)) && [[ $word != = ]]; then word=$current; fi
        if ((at > 1)) && [[ $word == = || (${COMP_WORDS[at - 1]} == = && $COMP_LINE != *"= $word"*) ]]; then
            words[-1]+=$word
        else
            words+=("$word")
        fi
    done
    mapfile -t answer < <("${1/#\~\//$HOME/}" --complete -- "${words[@]}" 2>/dev/null)

    COMPREPLY=("${answer[@]:1}")
    case ${answer[0]-} in
        manifests)
            compopt -o filenames -o default
            mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(
                compgen -d -- "$current"
                compgen -f -X '!*.groovy' -- "$current"
            )
            ;;
        files) compopt -o default ;;
        folders) compopt -o dirnames ;;
    esac
}

complete -F _complete_japply japply
