# shellcheck shell=bash
# Bash completion for vkit. It asks the program, so it knows exactly what --help lists.

# The first word of each entry under the heading that matches $1.
_vkit_section() {
    sed -n "/^$1/,/^\$/s/^  \([^ ][^ ]*\).*/\1/p"
}

# Sets COMPREPLY to those of the words in $1 that continue the current one.
_vkit_offer() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$current")
}

# Completes the value of the option $1, which --help shows as $2.
_vkit_value() {
    case $1:$2 in
    --kit:*) _vkit_offer "$("$vkit" kits | _vkit_section Kits)" ;;
    --set:*)
        _vkit_offer "$("$vkit" kits | _vkit_section Settings | sed 's/=.*/=/')"
        compopt -o nospace 2>/dev/null
        ;;
    --log:*) _vkit_offer "all traffic warnings none" ;;
    *:FILE | *:PATH | *:DIR | *:DEV) compopt -o default 2>/dev/null ;;
    esac
}

# Completes the value of the setting $1.
_vkit_setting() {
    _vkit_offer "$("$vkit" kits | _vkit_section Settings |
        awk -F= -v name="$1" '$1 == name { gsub(/\|/, " ", $2); print $2 }')"
}

_vkit() {
    local vkit=${1/#\~\//$HOME/} current=$2 previous=$3
    local subcommands subcommand=run help placeholder index
    COMPREPLY=()

    # After --, it is another program's command line.
    for ((index = 1; index < COMP_CWORD; index++)); do
        if [[ ${COMP_WORDS[index]} == -- ]]; then
            if declare -F _command_offset >/dev/null; then
                _command_offset $((index + 1))
            else
                compopt -o default 2>/dev/null
            fi
            return 0
        fi
    done

    subcommands=$("$vkit" --help 2>/dev/null | _vkit_section Subcommands)
    if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$subcommands"; then
        subcommand=${COMP_WORDS[1]}
    fi
    help=$("$vkit" "$subcommand" --help 2>/dev/null)

    # Bash makes a word of each =.
    index=$COMP_CWORD
    [[ ${COMP_WORDS[index]} == = ]] || ((index--))
    if [[ ${COMP_WORDS[index]} == = ]]; then
        previous=${COMP_WORDS[index - 1]}
        if [[ $previous != -* ]]; then
            _vkit_setting "$previous"
            return 0
        fi
    fi

    placeholder=$(awk -F'[ ]' -v option="$previous" \
        '/^  -/ && index("," $3 ",", "," option ",") { print $4 }' <<<"$help")
    if [[ $placeholder ]]; then
        _vkit_value "$previous" "$placeholder"
    elif [[ $current == -* ]]; then
        _vkit_offer "$(_vkit_section Options <<<"$help" | tr , ' ')
                     $( ((COMP_CWORD == 1)) && echo --version)"
    else
        ((COMP_CWORD == 1)) && _vkit_offer "$subcommands"
        [[ $subcommand == ctl ]] && _vkit_offer "$(_vkit_section Methods <<<"$help")"
        compopt -o default 2>/dev/null
    fi
    return 0
}

complete -F _vkit vkit
