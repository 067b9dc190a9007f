# Completion of the vizura command, for bash-completion.
# shellcheck shell=bash

_vizura_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$1" -- "$cur")
}

_vizura() {
    local cur prev words cword
    _init_completion -n = || return
    local program=${1/#\~\//$HOME/} command=${words[1]} options

    if ((cword == 1)); then
        _vizura_offer 'run read study verify proofs example --help --version'
        return
    fi
    case $command in
    run | proofs) options='--json -o' ;;
    verify) options='--strict --json -o' ;;
    study) options='--samples --seed --threads --json -o' ;;
    read | example) options= ;;
    *) return ;;
    esac

    # As the command reads them: one subject, and after an -o any number of outputs.
    local i subject='' outputs='' ended=''
    [[ $command != proofs ]] || subject=yes
    for ((i = 2; i < cword; i++)); do
        case $ended${words[i]} in
        --) ended=yes ;;
        -o) outputs=yes i=$((i + 1)) ;;
        --samples | --seed | --threads) i=$((i + 1)) ;;
        -?*) ;;
        *) subject=yes ;;
        esac
    done

    if ((i > cword)); then # the value of an option
        [[ $prev != -o ]] || _filedir
    elif [[ ! $ended && $cur == -* ]]; then
        _vizura_offer "$options --help"
    elif [[ $subject ]]; then
        [[ ! $outputs ]] || _filedir
    elif [[ $command == example ]]; then
        _vizura_offer "$("$program" example 2>/dev/null | cut -d ' ' -f 1)"
    else
        _filedir
        [[ $command != study ]] ||
            _vizura_offer "$("$program" --help 2>/dev/null | sed -n '/METHOD is one of$/{n;p;}')"
    fi
}

complete -F _vizura vizura
